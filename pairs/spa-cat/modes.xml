<?xml version="1.0" encoding="UTF-8"?>
<modes>
  <mode name="spa-cat" install="yes">
    <pipeline>
      <program name="lt-proc -w">
        <file name="spa-cat.automorf.bin"/>
      </program>
      <program name="cg-proc -w">
        <file name="spa-cat.rlx.bin"/>
      </program>
      <program name="apertium-tagger -g $2">
        <file name="spa-cat.prob"/>
      </program>
      <program name="apertium-pretransfer"/>
      <program name="lt-proc -b">
        <file name="spa-cat.autobil.bin"/>
      </program>
      <program name="lrx-proc -m">
        <file name="spa-cat.autolex.bin"/>
      </program>
      <program name="apertium-transfer -b">
        <file name="apertium-spa-cat.spa-cat.t1x"/>
        <file name="spa-cat.t1x.bin"/>
      </program>
      <program name="lt-proc $1">
        <file name="spa-cat.autogen.bin"/>
      </program>
      <program name="lt-proc -p">
        <file name="spa-cat.autopgen.bin"/>
      </program>
    </pipeline>
  </mode>

  <!-- Determiner and noun agreement alone, written in MorphTrans -->
  <mode name="spa-cat-morphtrans" install="no">
    <pipeline>
      <program name="lt-proc -w">
        <file name="spa-cat.automorf.bin"/>
      </program>
      <program name="cg-proc -w">
        <file name="spa-cat.rlx.bin"/>
      </program>
      <program name="apertium-tagger -g $2">
        <file name="spa-cat.prob"/>
      </program>
      <program name="apertium-pretransfer"/>
      <program name="lt-proc -b">
        <file name="spa-cat.autobil.bin"/>
      </program>
      <program name="lrx-proc -m">
        <file name="spa-cat.autolex.bin"/>
      </program>
      <program name="morphtrans">
        <file name="apertium-spa-cat.spa-cat.trf"/>
      </program>
      <program name="lt-proc $1">
        <file name="spa-cat.autogen.bin"/>
      </program>
      <program name="lt-proc -p">
        <file name="spa-cat.autopgen.bin"/>
      </program>
    </pipeline>
  </mode>

  <!-- For /analyse and /generate of "pairsmith serve" -->
  <mode name="spa-morph" install="no">
    <pipeline>
      <program name="lt-proc -w">
        <file name="spa-cat.automorf.bin"/>
      </program>
    </pipeline>
  </mode>

  <mode name="cat-gener" install="no">
    <pipeline>
      <program name="lt-proc $1">
        <file name="spa-cat.autogen.bin"/>
      </program>
    </pipeline>
  </mode>
</modes>
