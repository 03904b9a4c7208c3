<?xml version="1.0" encoding="UTF-8"?>
<!-- Rich Text Format. Control words stand where other formats have elements. -->
<format name="rtf">
  <options>
    <define name="word" regexp='\\[[:alpha:]]+(-?[0-9]+)?" "?'/>
  </options>
  <rules>
    <format-rule type="open"><tag regexp='"{"([\r\n]*("\\*"[\r\n]*)?{word}|"\\*")?'/></format-rule>
    <format-rule type="close"><tag regexp='"}"'/></format-rule>
    <format-rule type="bytes"><tag regexp="(\\'[[:xdigit:]]{2})+"/></format-rule>
    <format-rule type="control"><tag regexp="{word}|\\[^[:alpha:]]"/></format-rule>
    <format-rule type="line-end"><tag regexp="[\r\n]+"/></format-rule>
  </rules>
  <markup syntax="rtf">
    <!-- Groups with paragraphs of their own. -->
    <elements role="story" names="header headerl headerr headerf footer footerl footerr footerf
      footnote annotation shptxt dptxbxtext"/>
    <!-- Groups without text to translate. So is each that starts with \* and is not listed. -->
    <elements role="mark" names="fonttbl colortbl stylesheet filetbl listtable listoverridetable
      revtbl info listtext pntext xe tc txe rxe bkmkstart bkmkend"/>
    <elements role="object" names="pict object shp shppict nonshppict shpgrp mmath"/>
    <elements role="link" names="field"/>
    <elements role="instruction" names="fldinst"/>
    <elements role="break" names="par line cell nestcell row nestrow sect page column tab"/>
    <elements role="toggle" names="b i ul ulnone strike scaps caps"/>
    <!-- An optional hyphen has no place in the translated word. -->
    <elements role="stale" names="-"/>
  </markup>
</format>
