<?xml version="1.0" encoding="UTF-8"?>
<!-- CommonMark, with GitHub's tables, footnotes and strikethrough, and YAML front matter. -->
<format name="markdown" extends="html">
  <options>
    <define name="eol" regexp="[ \t]*\r?\n"/>
    <define name="margin" regexp="[ \t>]*"/>
    <define name="bullet" regexp="([-+*]|[0-9]{1,9}[.)])[ \t]+"/>
    <define name="lead" regexp="{margin}{bullet}*"/>
    <define name="info" regexp="([^`\n][^`\n]*)?\n"/>
    <!-- Code may go on in the next line, unless that starts a block. -->
    <define name="code" regexp="[^`\n]|\n[ \t]*[^-+*#>`~ \t\r\n]"/>
    <define name="target" regexp='[^()\n]|"("[^()\n]*")"'/>
  </options>
  <rules>
    <!-- Fenced code ends at a fence that is as long as its first. -->
    <format-rule type="block">
      <begin regexp="^{lead}`{3}{info}"/>
      <end regexp="^{margin}`{3,}{eol}"/>
    </format-rule>
    <format-rule type="block">
      <begin regexp="^{lead}`{4}{info}"/>
      <end regexp="^{margin}`{4,}{eol}"/>
    </format-rule>
    <format-rule type="block">
      <begin regexp="^{lead}`{5,}{info}"/>
      <end regexp="^{margin}`{5,}{eol}"/>
    </format-rule>
    <format-rule type="block">
      <begin regexp="^{lead}~{4}.*\n"/>
      <end regexp="^{margin}~{4,}{eol}"/>
    </format-rule>
    <format-rule type="block">
      <begin regexp="^{lead}~{3}.*\n"/>
      <end regexp="^{margin}~{3,}{eol}"/>
    </format-rule>
    <format-rule type="front-matter"><tag regexp='^"---"/{eol}[[:alpha:]_][[:alnum:]_-]*:'/></format-rule>
    <!-- A thematic break, or the line under a heading. -->
    <format-rule type="rule">
      <tag regexp="^{margin}((-[ \t]*)+|=+|(\*[ \t]*){3,}|(_[ \t]*){3,}){eol}"/>
    </format-rule>
    <!-- The definition of a link; the label of a footnote. -->
    <format-rule type="block"><tag regexp='^{margin}"["[^\]\[^\n][^\]\[\n]*"]:".*'/></format-rule>
    <format-rule type="item"><tag regexp='^{margin}"[^"[^\]\[\n]+"]:"[ \t]*'/></format-rule>
    <format-rule type="heading"><tag regexp="^{lead}#{1,6}[ \t]+"/></format-rule>
    <format-rule type="item"><tag regexp="^{margin}{bullet}+"/></format-rule>
    <format-rule type="line-end"><tag regexp="(\\|[ ]{2,8})?\r?\n"/></format-rule>
    <format-rule type="margin"><tag regexp="^[ \t>]+"/></format-rule>
    <format-rule type="block"><tag regexp='"|"'/></format-rule>
    <!-- Code; an autolink; an escape; a heading's identifier. -->
    <format-rule type="object"><tag regexp="`{code}+`|``(`?{code})+``|```(`{0,2}{code})+```"/></format-rule>
    <format-rule type="object">
      <tag regexp='"&lt;"[[:alnum:]][[:alnum:]+._-]*(:"//"|"@"|mailto:)[^&lt;>[:space:]]*">"'/>
    </format-rule>
    <format-rule type="object"><tag regexp='\\[[:punct:]]|"{#"[[:alnum:]_-]+"}"'/></format-rule>
    <!-- A bare URL, whose underscores and asterisks mark no emphasis. -->
    <format-rule type="object">
      <tag regexp='https?"://"[^][()&lt;>|`[:space:]]*[[:alnum:]/=]'/>
    </format-rule>
    <format-rule type="link-start"><tag regexp='!?"["'/></format-rule>
    <format-rule type="link-end"><tag regexp='"]"("("{target}*")"|"["[^\]\[\n]*"]")?'/></format-rule>
    <format-rule type="delimiter"><tag regexp="\*+|_+|~~"/></format-rule>
  </rules>
  <markup syntax="markdown"/>
</format>
