<?xml version="1.0" encoding="UTF-8"?>
<modes>
  <mode name="xxx-yyy" install="yes">
    <pipeline>
      <program name="lt-proc -w">
        <file name="xxx-yyy.automorf.bin"/>
      </program>
      <!-- -1 keeps the first reading that the grammar leaves, so no trained tagger is needed. -->
      <program name="cg-proc -w -1 -n">
        <file name="xxx-yyy.rlx.bin"/>
      </program>
      <program name="apertium-pretransfer"/>
      <program name="lt-proc -b">
        <file name="xxx-yyy.autobil.bin"/>
      </program>
      <program name="apertium-transfer -b">
        <file name="apertium-xxx-yyy.xxx-yyy.t1x"/>
        <file name="xxx-yyy.t1x.bin"/>
      </program>
      <program name="lt-proc $1">
        <file name="xxx-yyy.autogen.bin"/>
      </program>
    </pipeline>
  </mode>
</modes>
