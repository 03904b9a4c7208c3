<?xml version="1.0" encoding="UTF-8"?>
<!-- OpenDocument. Other elements in a paragraph, such as fields, notes and frames, are objects. -->
<format name="odt" extends="xml">
  <markup syntax="office">
    <namespace prefix="text" uris="urn:oasis:names:tc:opendocument:xmlns:text:1.0"/>
    <elements role="paragraph" names="text:p text:h"/>
    <elements role="span" names="text:span text:meta"/>
    <elements role="link" names="text:a"/>
    <elements role="break" names="text:line-break text:tab"/>
    <elements role="mark" names="text:bookmark text:bookmark-start text:bookmark-end
      text:soft-page-break text:change text:change-start text:change-end text:reference-mark
      text:reference-mark-start text:reference-mark-end text:alphabetical-index-mark
      office:annotation"/>
    <elements role="range-start" names="office:annotation" attribute="office:name"/>
    <elements role="range-end" names="office:annotation-end"/>
    <!-- Deleted text; and cells whose text shows a formula's result, a number or a date. -->
    <elements translate="no" names="text:tracked-changes"/>
    <elements translate="no" names="table:table-cell" attribute="table:formula"/>
    <elements translate="no" names="table:table-cell" attribute="office:value"/>
    <elements translate="no" names="table:table-cell" attribute="office:date-value"/>
    <elements translate="no" names="table:table-cell" attribute="office:boolean-value"/>
    <elements translate="yes" names="office:annotation"/>
  </markup>
  <archive main="content.xml" parts="content.xml styles.xml */content.xml"/>
</format>
