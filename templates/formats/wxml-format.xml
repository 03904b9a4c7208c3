<?xml version="1.0" encoding="UTF-8"?>
<!-- WordprocessingML: the parts of a DOCX file, or a whole document as one XML file. -->
<format name="wxml" extends="xml">
  <markup syntax="office">
    <namespace prefix="w" uris="http://schemas.openxmlformats.org/wordprocessingml/2006/main
      http://purl.oclc.org/ooxml/wordprocessingml/main
      http://schemas.microsoft.com/office/word/2003/wordml"/>
    <elements role="paragraph" names="w:p"/>
    <elements role="run" names="w:r"/>
    <elements role="properties" names="w:rPr w:sdtPr w:sdtEndPr w:smartTagPr w:customXmlPr"/>
    <elements role="text" names="w:t" preserve-space="yes"/>
    <elements role="link" names="w:hyperlink" translate-attribute="w:tooltip"/>
    <elements role="span" names="w:smartTag w:customXml w:dir w:bdo"/>
    <elements role="field" names="w:fldSimple"/>
    <elements role="insertion" names="w:ins w:moveTo"/>
    <elements role="deletion" names="w:del w:moveFrom"/>
    <elements role="word" names="m:oMath w:sym"/>
    <!-- Content controls. Their properties tell whether they stand apart, or are left alone. -->
    <elements role="control" names="w:sdt"/>
    <elements role="content" names="w:sdtContent"/>
    <elements role="break" names="w14:checkbox"/>
    <elements role="word" names="w:dropDownList w:comboBox w:dataBinding w15:dataBinding w:showingPlcHdr"/>
    <elements translate="no" names="w:date w:citation w:equation"/>
    <elements translate="no" names="w:listItem" without="w:displayText"/>
    <elements translate-attribute="w:displayText" names="w:listItem"/>
    <elements translate-attribute="descr title" names="wp:docPr"/>
    <!-- A run with one of these among its properties is left alone. -->
    <elements language-attribute="w:val" names="w:lang"/>
    <elements translate="no" like="unknown" names="w:rFonts" attribute="w:ascii" value="symbol wingdings* webdings *dingbats marlett opensymbol"/>
    <elements role="break" names="w:br w:cr w:tab w:ptab"/>
    <elements role="mark" names="w:commentReference w:moveFromRangeStart w:moveFromRangeEnd
      w:moveToRangeStart w:moveToRangeEnd"/>
    <elements role="range-start" names="w:commentRangeStart w:bookmarkStart w:permStart"/>
    <elements role="range-end" names="w:commentRangeEnd w:bookmarkEnd w:permEnd"/>
    <elements role="instruction" names="w:instrText w:fldChar"/>
    <elements role="field-start" names="w:fldChar" attribute="w:fldCharType" value="begin"/>
    <elements role="field-end" names="w:fldChar" attribute="w:fldCharType" value="end"/>
    <!-- What these say of the spelling and the layout no longer holds. -->
    <elements role="stale" names="w:proofErr w:lastRenderedPageBreak w:softHyphen"/>
    <!-- Shapes, charts and diagrams. -->
    <namespace prefix="a" uris="http://schemas.openxmlformats.org/drawingml/2006/main
      http://purl.oclc.org/ooxml/drawingml/main"/>
    <elements role="paragraph" names="a:p"/>
    <elements role="run" names="a:r"/>
    <elements role="properties" names="a:rPr"/>
    <elements role="text" names="a:t"/>
    <elements role="break" names="a:br"/>
  </markup>
</format>
