<?xml version="1.0" encoding="UTF-8"?>
<!--
  LaTeX. The names are those of commands, and in braces those of environments. In "arguments", t is
  text, k is kept, and v is kept with any % in it. An argument of a command that is not listed is
  kept, unless it has three words in a row and no equals sign.
-->
<format name="latex">
  <markup syntax="latex">
    <elements role="span" arguments="t" names="emph textbf textit textsl textsc textsf textrm textup
      textmd textnormal underline uline mbox fbox text enquote hl alert structure textsuperscript
      textsubscript MakeUppercase"/>
    <elements role="span" arguments="kt" names="textcolor colorbox"/>
    <elements role="link" arguments="vt" names="href"/>
    <elements role="link" arguments="t" names="hyperref"/>
    <elements role="link" arguments="kt" names="hyperlink hypertarget"/>
    <elements role="block" arguments="t" translate-options="yes" names="part chapter section subsection
      subsubsection paragraph subparagraph caption subcaption title subtitle frametitle framesubtitle"/>
    <elements role="block" arguments="kt" translate-options="yes" names="captionof"/>
    <elements role="block" arguments="kt" names="parbox"/>
    <elements role="block" arguments="kkt" names="multicolumn multirow addcontentsline resizebox"/>
    <elements role="block" arguments="" translate-options="yes" names="item"/>
    <elements role="block" arguments="" names="\ par newline newpage clearpage cleardoublepage hline
      toprule midrule bottomrule maketitle tableofcontents centering noindent and tabularnewline
      smallskip medskip bigskip hfill vfill pause appendix"/>
    <elements role="block" arguments="k" names="bibitem input include vspace cline cmidrule
      bibliography bibliographystyle pagestyle thispagestyle author date documentclass usepackage"/>
    <!-- Notes have paragraphs of their own, and stand between the words. -->
    <elements role="object" arguments="t" names="footnote footnotetext thanks marginpar todo"/>
    <elements role="object" arguments="k" translate-options="yes" names="cite citep parencite autocite
      footcite Cite Parencite Autocite"/>
    <elements role="object" arguments="k" names="label index glossary hspace includegraphics nocite"/>
    <elements role="object" arguments="" names="dots ldots quad qquad textbackslash"/>
    <elements role="word" arguments="k" translate-options="yes" names="citet textcite Textcite"/>
    <elements role="word" arguments="k" names="texttt cref Cref autoref nameref vref citeauthor gls Gls
      glspl acrshort acrlong ac ensuremath"/>
    <elements role="word" arguments="kk" names="foreignlanguage"/>
    <elements role="word" arguments="k" like="number" names="ref pageref eqref num citeyear"/>
    <elements role="word" names="LaTeX TeX LaTeXe BibTeX today SI qty"/>
    <elements role="verbatim" names="verb Verb"/>
    <elements role="verbatim" arguments="k" names="lstinline url path nolinkurl"/>
    <elements role="verbatim" arguments="kk" names="mintinline"/>
    <elements role="definition" names="def gdef edef xdef newcommand renewcommand providecommand
      newenvironment renewenvironment newtheorem NewDocumentCommand DeclareMathOperator hypersetup
      lstset tikzset tikz setlength setcounter definecolor"/>
    <elements translate="no" names="{verbatim} {Verbatim} {lstlisting} {minted} {alltt} {comment}
      {filecontents} {tikzpicture} {pspicture} {picture} {algorithmic} {equation} {align} {alignat}
      {flalign} {gather} {multline} {eqnarray} {displaymath} {math} {array} {otherlanguage}
      {thebibliography}"/>
    <elements arguments="k" names="{tabular} {longtable} {minipage} {multicols} {subfigure} {column}"/>
    <elements arguments="kk" names="{tabularx} {wrapfigure}"/>
    <elements arguments="t" names="{block} {alertblock} {exampleblock}"/>
    <elements translate-options="yes" names="{theorem} {lemma} {proof} {definition} {corollary}
      {proposition} {example} {remark}"/>
    <elements arguments="tt" names="{frame}"/>
  </markup>
</format>
