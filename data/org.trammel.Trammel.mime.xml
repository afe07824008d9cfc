<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-trammel">
    <comment>Trammel sketch</comment>
    <sub-class-of type="application/xml"/>
    <icon name="org.trammel.Trammel"/>
    <glob pattern="*.trammel"/>
  </mime-type>
</mime-info>
