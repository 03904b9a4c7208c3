<?xml version="1.0" encoding="UTF-8"?>
<!-- QuarkXPress tags. -->
<format name="xpresstag">
  <options>
    <escape-chars regexp="[$/&lt;>@\[\\\]^{}]"/>
    <space-chars regexp="[\t\n\r ~]"/>
  </options>
  <rules>
    <!-- Each line is a paragraph, which may start with a style's name or be its definition. -->
    <format-rule eos="yes"><tag regexp='[\r\n]+("@"[^:=\r\n]*(:|=[^\r\n]*))?'/></format-rule>
    <format-rule><tag regexp='^"@"[^:=\r\n]*(:|=[^\r\n]*)'/></format-rule>
    <format-rule><tag regexp='"&lt;"[^&lt;>]+">"'/></format-rule>
  </rules>
</format>
