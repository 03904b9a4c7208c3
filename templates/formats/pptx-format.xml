<?xml version="1.0" encoding="UTF-8"?>
<!-- PowerPoint presentations. Masters and layouts hold only the editor's prompts. -->
<format name="pptx" extends="xml">
  <markup syntax="office">
    <!-- Shapes, charts and diagrams. -->
    <namespace prefix="a" uris="http://schemas.openxmlformats.org/drawingml/2006/main
      http://purl.oclc.org/ooxml/drawingml/main"/>
    <elements role="paragraph" names="a:p"/>
    <elements role="run" names="a:r"/>
    <elements role="properties" names="a:rPr"/>
    <elements role="text" names="a:t"/>
    <elements role="break" names="a:br"/>
    <elements role="word" names="a:fld"/>
    <elements language-attribute="lang" names="a:rPr a:endParaRPr"/>
    <elements translate="no" like="unknown" names="a:latin" attribute="typeface" value="symbol wingdings* webdings *dingbats marlett opensymbol"/>
    <elements translate-attribute="descr title" names="p:cNvPr xdr:cNvPr"/>
  </markup>
  <archive kind="slides" main="ppt/presentation*.xml" parts="ppt/slides/*.xml ppt/notesSlides/*.xml
    ppt/comments/*.xml ppt/charts/*.xml ppt/diagrams/*.xml"/>
</format>
