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
    <elements role="link" names="w:hyperlink w:fldSimple w:ins w:moveTo w:sdt w:sdtContent
      w:smartTag w:customXml w:dir w:bdo"/>
    <elements role="break" names="w:br w:cr w:tab w:ptab"/>
    <elements role="mark" names="w:bookmarkStart w:bookmarkEnd w:permStart w:permEnd w:del
      w:moveFrom w:commentReference"/>
    <elements role="range-start" names="w:commentRangeStart"/>
    <elements role="range-end" names="w:commentRangeEnd"/>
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
