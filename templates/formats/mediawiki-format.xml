<?xml version="1.0" encoding="UTF-8"?>
<!-- Wikitext. Markup stays in its place between the words. -->
<format name="mediawiki">
  <options>
    <case-sensitive value="no"/>
    <escape-chars regexp="[$/&lt;>@\[\\\]^{}]"/>
    <space-chars regexp="[\t\n\r ~]"/>
    <define name="flat" regexp='"{{"[^{}]*"}}"'/>
    <define name="literal" regexp="nowiki|math|code|pre|syntaxhighlight|source|gallery"/>
  </options>
  <rules>
    <format-rule>
      <begin regexp='"&lt;!--"'/>
      <end regexp='"-->"'/>
    </format-rule>
    <format-rule>
      <begin regexp='"&lt;"{literal}(" "[^&lt;>/]*)?">"'/>
      <end regexp='"&lt;/"{literal}">"'/>
    </format-rule>
    <!-- A template, with up to two levels of others in it. -->
    <format-rule><tag regexp='"{{"([^{}]|"{{"([^{}]|{flat})*"}}")*"}}"'/></format-rule>
    <!-- A link's target is a page's name. Only a label after it is translated. -->
    <format-rule><tag regexp='"[["[^][|\n]*("]]"|"|"([^][|\n]*"|")*)|"]"'/></format-rule>
    <format-rule><tag regexp='"["?https?"://"[^][&lt;>|[:space:]]+'/></format-rule>
    <format-rule><tag regexp='"&lt;"[/a-z][^&lt;>]*">"|"&amp;"#?[a-z0-9]+;|__[a-z]+__'/></format-rule>
    <format-rule><tag regexp="''+"/></format-rule>
    <!-- Paragraphs, headings, list items and table cells. -->
    <format-rule eos="yes"><tag regexp='\r?\n\r?\n|==+|"||"|!!'/></format-rule>
    <format-rule eos="yes"><tag regexp='^([*#:;]+|[|!]"+"?|("{|"|"|-"|"|}").*)'/></format-rule>
  </rules>
</format>
