<?xml version="1.0" encoding="UTF-8"?>
<!-- LaTeX. Commands, comments, mathematics and code keep their places between the words. -->
<format name="latex">
  <options>
    <escape-chars regexp="[$/&lt;>@\[\\\]^{}]"/>
    <space-chars regexp="[\t\n\r ~{}]"/>
    <define name="option" regexp='"["[^][\n]*"]"'/>
    <define name="argument" regexp='"{"([^{}]|"{"[^{}]*"}")*"}"'/>
    <define name="code" regexp="verbatim|lstlisting|minted|tikzpicture"/>
    <define name="maths" regexp="equation|align|gather|multline|eqnarray|displaymath"/>
    <define name="naming" regexp="label|(eq|page|auto|h|c)?ref|cite[pt]?|url|input|include(graphics)?"/>
  </options>
  <rules>
    <format-rule eos="yes">
      <begin regexp='"\\documentclass"'/>
      <end regexp='"\\begin{document}"'/>
    </format-rule>
    <format-rule eos="yes">
      <begin regexp='"\\begin{"({code}|{maths})"*"?/"}"'/>
      <end regexp='"\\end{"({code}|{maths})"*"?"}"'/>
    </format-rule>
    <format-rule>
      <begin regexp='"$$"|"\\["|"\\("'/>
      <end regexp='"$$"|"\\]"|"\\)"'/>
    </format-rule>
    <format-rule><tag regexp='"$"([^$\\]|\\(.|\n))+"$"|"%".*|"\\verb|"[^|\n]*"|"'/></format-rule>
    <!-- Commands whose argument is a name, a length or code. -->
    <format-rule>
      <tag regexp='\\({naming}|bibliography(style)?|bibitem|[hv]space|texttt)"*"?{option}?{argument}'/>
    </format-rule>
    <format-rule eos="yes"><tag regexp='"\\begin{tabular}"{argument}|\\(begin|end){argument}'/></format-rule>
    <format-rule eos="yes"><tag regexp='\n[\t\r ]*\n|"&amp;"|\\(\\|item|par|(sub)*section|chapter)'/></format-rule>
    <format-rule><tag regexp='\\([[:alpha:]@]+"*"?{option}?|.)'/></format-rule>
    <!-- An accent is read into its word. The translation is in UTF-8. -->
    <replacement-rule regexp="\\['`&quot;^~][[:alpha:]]">
      <replace source="\\'a" target="á"/> <replace source="\\'e" target="é"/>
      <replace source="\\'i" target="í"/> <replace source="\\'o" target="ó"/>
      <replace source="\\'u" target="ú"/> <replace source="\\'A" target="Á"/>
      <replace source="\\'E" target="É"/> <replace source="\\'I" target="Í"/>
      <replace source="\\'O" target="Ó"/> <replace source="\\'U" target="Ú"/>
      <replace source="\\`a" target="à"/> <replace source="\\`e" target="è"/>
      <replace source="\\`i" target="ì"/> <replace source="\\`o" target="ò"/>
      <replace source="\\`u" target="ù"/> <replace source="\\&quot;a" target="ä"/>
      <replace source="\\&quot;e" target="ë"/> <replace source="\\&quot;i" target="ï"/>
      <replace source="\\&quot;o" target="ö"/> <replace source="\\&quot;u" target="ü"/>
      <replace source="\\^a" target="â"/> <replace source="\\^e" target="ê"/>
      <replace source="\\^i" target="î"/> <replace source="\\^o" target="ô"/>
      <replace source="\\^u" target="û"/> <replace source="\\~a" target="ã"/>
      <replace source="\\~n" target="ñ"/> <replace source="\\~o" target="õ"/>
      <replace source="\\~A" target="Ã"/> <replace source="\\~N" target="Ñ"/>
      <replace source="\\~O" target="Õ"/>
    </replacement-rule>
  </rules>
</format>
