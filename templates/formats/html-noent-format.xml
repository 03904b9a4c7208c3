<?xml version="1.0" encoding="UTF-8"?>
<!-- Apertium's name for HTML whose letters are not written as entities, which ours never are. -->
<format name="html-noent" extends="html"/>
