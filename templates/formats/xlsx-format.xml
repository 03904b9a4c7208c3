<?xml version="1.0" encoding="UTF-8"?>
<!-- Excel workbooks. Formulas and their values lie outside all paragraphs. -->
<format name="xlsx" extends="pptx">
  <rules>
    <!-- How a cell spells a control character. -->
    <format-rule type="object"><tag regexp="_x[[:xdigit:]]{4}_"/></format-rule>
  </rules>
  <markup>
    <namespace prefix="x" uris="http://schemas.openxmlformats.org/spreadsheetml/2006/main
      http://purl.oclc.org/ooxml/spreadsheetml/main"/>
    <elements role="paragraph" names="x:si x:is x:text"/>
    <elements role="run" names="x:r"/>
    <elements role="properties" names="x:rPr"/>
    <elements translate="no" like="unknown" names="x:rFont" attribute="val" value="symbol wingdings* webdings *dingbats marlett opensymbol"/>
    <elements role="text" names="x:t" preserve-space="yes"/>
  </markup>
  <archive kind="workbook" main="xl/workbook*.xml" parts="xl/sharedStrings*.xml xl/worksheets/*.xml
    xl/comments*.xml xl/comments/*.xml xl/drawings/*.xml xl/charts/*.xml"/>
</format>
