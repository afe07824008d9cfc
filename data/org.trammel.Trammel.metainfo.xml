<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.trammel.Trammel</id>
  <name>Trammel</name>
  <summary>Draw a sketch and see every solution</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <description>
    <p>
      Trammel is a 2D constraint sketcher for parts and linkages. It finds every solution of a sketch and certifies each,
      lets you pick the one you meant, and proves how far each dimension may vary.
    </p>
    <p>It opens SolveSpace, FreeCAD and DXF files, and exports SVG, PDF, PNG and DXF.</p>
  </description>
  <launchable type="desktop-id">org.trammel.Trammel.desktop</launchable>
  <provides>
    <binary>trammel</binary>
    <binary>trammel-cli</binary>
    <mediatype>application/x-trammel</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="1.0.0" date="2026-12-24"/>
  </releases>
</component>
