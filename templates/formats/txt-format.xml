<?xml version="1.0" encoding="UTF-8"?>
<!-- Plain text. Pairs were tuned on the stream of apertium-destxt, so this gives the same one. -->
<format name="txt">
  <options>
    <case-sensitive value="yes"/>
    <escape-chars regexp="[$/&lt;>@\[\\\]^{}]"/>
    <!-- A tilde would wake the post-generator, so it is hidden with the white space. -->
    <space-chars regexp="[\t\n\r ~]"/>
  </options>
  <rules>
    <!-- An empty line ends a paragraph. -->
    <format-rule eos="yes">
      <tag regexp="\n{2}|(\r\n){2}"/>
    </format-rule>
  </rules>
</format>
