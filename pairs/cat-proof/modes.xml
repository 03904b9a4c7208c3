<?xml version="1.0" encoding="UTF-8"?>
<modes>
  <mode name="cat-check" install="yes">
    <pipeline>
      <program name="pairsmith-preprocess --spell">
        <file name="cat.automorf.bin"/>
        <file name="cat.language.json"/>
        <file name="cat.speller.json"/>
      </program>
      <program name="cg-proc">
        <file name="cat.relaxed.rlx"/>
      </program>
      <program name="cg-proc">
        <file name="cat.agreement.rlx"/>
      </program>
      <program name="cg-proc">
        <file name="cat.structure.rlx"/>
      </program>
      <program name="cg-proc">
        <file name="cat.strict.rlx"/>
      </program>
      <program name="cg-proc">
        <file name="cat.mapping.rlx"/>
      </program>
      <program name="cg-proc">
        <file name="cat.functions.rlx"/>
      </program>
      <program name="cg-proc">
        <file name="cat.syntax.rlx"/>
      </program>
      <program name="pairsmith-check --sample">
        <file name="cat.messages.json"/>
      </program>
      <program name="lt-proc -g">
        <file name="cat.autogen.bin"/>
      </program>
      <program name="lt-proc -p">
        <file name="cat.autopgen.bin"/>
      </program>
    </pipeline>
  </mode>
  <mode name="cat-parse" install="yes">
    <pipeline>
      <program name="pairsmith-preprocess">
        <file name="cat.automorf.bin"/>
        <file name="cat.language.json"/>
      </program>
      <program name="cg-proc">
        <file name="cat.relaxed.rlx"/>
      </program>
      <program name="cg-proc">
        <file name="cat.strict.rlx"/>
      </program>
      <program name="cg-proc">
        <file name="cat.mapping.rlx"/>
      </program>
      <program name="cg-proc">
        <file name="cat.functions.rlx"/>
      </program>
    </pipeline>
  </mode>
  <mode name="spa-check" install="yes">
    <pipeline>
      <program name="pairsmith-preprocess --spell">
        <file name="spa.automorf.bin"/>
        <file name="spa.language.json"/>
      </program>
      <program name="cg-proc">
        <file name="spa.relaxed.rlx"/>
      </program>
      <program name="cg-proc">
        <file name="spa.errors.rlx"/>
      </program>
      <program name="pairsmith-check --sample">
        <file name="spa.messages.json"/>
      </program>
      <program name="lt-proc -g">
        <file name="spa.autogen.bin"/>
      </program>
    </pipeline>
  </mode>
  <!-- These need the package apertium-spa-cat. -->
  <mode name="cat-check-full" install="no">
    <pipeline>
      <program name="pairsmith-preprocess --spell">
        <file name="cat-full.automorf.bin"/>
        <file name="cat.language.json"/>
        <file name="cat.speller.json"/>
      </program>
      <program name="cg-proc">
        <file name="cat.relaxed.rlx"/>
      </program>
      <program name="cg-proc">
        <file name="cat.agreement.rlx"/>
      </program>
      <program name="cg-proc">
        <file name="cat.structure.rlx"/>
      </program>
      <program name="cg-proc">
        <file name="cat.strict.rlx"/>
      </program>
      <program name="cg-proc">
        <file name="cat.mapping.rlx"/>
      </program>
      <program name="cg-proc">
        <file name="cat.functions.rlx"/>
      </program>
      <program name="cg-proc">
        <file name="cat.syntax.rlx"/>
      </program>
      <program name="pairsmith-check">
        <file name="cat.messages.json"/>
      </program>
      <program name="lt-proc -g">
        <file name="cat-full.autogen.bin"/>
      </program>
      <program name="lt-proc -p">
        <file name="cat-full.autopgen.bin"/>
      </program>
    </pipeline>
  </mode>
  <mode name="cat-parse-full" install="no">
    <pipeline>
      <program name="pairsmith-preprocess">
        <file name="cat-full.automorf.bin"/>
        <file name="cat.language.json"/>
      </program>
      <program name="cg-proc">
        <file name="cat.relaxed.rlx"/>
      </program>
      <program name="cg-proc">
        <file name="cat.strict.rlx"/>
      </program>
      <program name="cg-proc">
        <file name="cat.mapping.rlx"/>
      </program>
      <program name="cg-proc">
        <file name="cat.functions.rlx"/>
      </program>
    </pipeline>
  </mode>
</modes>
