<?xml version="1.0" encoding="UTF-8"?>
<!-- Apertium's name for HTML in which the descriptions of images are translated, as ours always are. -->
<format name="html-alt" extends="html"/>
