<?xml version="1.0" encoding="UTF-8"?>
<!-- Word documents. Word for the web calls the main part document2.xml. -->
<format name="docx" extends="wxml">
  <archive kind="word" main="word/document*.xml" parts="word/document*.xml word/header*.xml word/footer*.xml
    word/footnotes*.xml word/endnotes*.xml word/comments*.xml word/charts/*.xml
    word/diagrams/*.xml word/styles.xml"/>
</format>
