<?xml version="1.0" encoding="UTF-8"?>
<!-- OpenDocument. Other elements in a paragraph, such as fields, notes and frames, are objects. -->
<format name="odt" extends="xml">
  <markup syntax="office">
    <namespace prefix="text" uris="urn:oasis:names:tc:opendocument:xmlns:text:1.0"/>
    <elements role="paragraph" names="text:p text:h"/>
    <elements role="span" names="text:span text:meta"/>
    <elements role="link" names="text:a"/>
    <elements role="break" names="text:line-break text:tab"/>
    <elements role="mark" names="text:bookmark text:soft-page-break text:change text:reference-mark
      text:alphabetical-index-mark office:annotation"/>
    <elements role="range-start" names="text:bookmark-start text:change-start text:reference-mark-start"/>
    <elements role="range-start" names="office:annotation" attribute="office:name"/>
    <elements role="range-end" names="text:bookmark-end text:change-end text:reference-mark-end
      office:annotation-end"/>
    <elements role="word" like="number" names="text:page-number text:page-count text:sequence"/>
    <elements role="word" names="text:date text:time text:title text:author-name text:file-name
      text:bookmark-ref text:sequence-ref text:reference-ref text:database-display text:drop-down
      text:user-field-get text:variable-get text:text-input text:placeholder text:sheet-name"/>
    <elements role="break" names="draw:control"/>
    <!-- Text in a style of another language, or with a font of symbols, is left alone. -->
    <elements role="style" names="style:style"/>
    <elements language-attribute="fo:language" region-attribute="fo:country" names="style:text-properties"/>
    <elements translate="no" names="style:text-properties" attribute="style:font-name" value="symbol symbol1 wingdings* webdings *dingbats marlett opensymbol"/>
    <!-- Deleted text; and cells whose text shows a formula's result, a number or a date. -->
    <elements translate="no" names="text:tracked-changes"/>
    <elements translate="no" names="table:table-cell" attribute="table:formula"/>
    <elements translate="no" names="table:table-cell" attribute="office:value"/>
    <elements translate="no" names="table:table-cell" attribute="office:date-value"/>
    <elements translate="no" names="table:table-cell" attribute="office:boolean-value"/>
    <elements translate="no" names="table:table-cell" attribute="office:time-value"/>
    <elements translate="no" names="table:table-cell" attribute="office:string-value"/>
    <elements translate="yes" names="office:annotation"/>
  </markup>
  <archive kind="opendocument" main="content.xml" parts="content.xml styles.xml */content.xml"/>
</format>
