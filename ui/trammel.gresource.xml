<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/trammel/Trammel">
    <file>canvas.ui</file>
    <file>solutions-panel.ui</file>
    <file>tolerance-row.ui</file>
    <file>tolerances-panel.ui</file>
    <file>window.ui</file>
    <file>wish-list.ui</file>
    <file>style.css</file>
  </gresource>
  <gresource prefix="/org/trammel/Trammel/examples">
    <file>apollonius.trammel</file>
    <file>ballistic.trammel</file>
    <file>belt.trammel</file>
    <file>bracket.trammel</file>
    <file>clutch.trammel</file>
    <file>four-bar.trammel</file>
    <file>jansen.trammel</file>
    <file>peaucellier.trammel</file>
    <file>plate.trammel</file>
    <file>ponts.trammel</file>
    <file>shunt-motor.trammel</file>
    <file>turning-four-bar.trammel</file>
  </gresource>
  <gresource prefix="/org/trammel/Trammel/icons/scalable/actions">
    <file>org.trammel.Trammel.svg</file>
    <file>trm-apart-symbolic.svg</file>
    <file>trm-fix-symbolic.svg</file>
    <file>trm-near-symbolic.svg</file>
    <file>trm-point-symbolic.svg</file>
    <file>trm-rod-symbolic.svg</file>
    <file>trm-select-symbolic.svg</file>
    <file>trm-side-symbolic.svg</file>
    <file>trm-tolerance-symbolic.svg</file>
  </gresource>
</gresources>
