#!/bin/sh
# Tells the desktop about what was installed. A package manager does this by itself.
[ -z "$DESTDIR" ] || exit 0
share=$MESON_INSTALL_PREFIX/$1
! command -v update-mime-database >/dev/null || update-mime-database "$share/mime" 2>/dev/null
! command -v update-desktop-database >/dev/null || update-desktop-database -q "$share/applications"
[ ! -f "$share/icons/hicolor/icon-theme.cache" ] || gtk4-update-icon-cache -qtf "$share/icons/hicolor"
[ "$(id -u)" != 0 ] || ldconfig
