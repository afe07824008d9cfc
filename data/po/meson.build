# `meson compile trammel-pot` writes the template. A translation is LANGUAGE.po here, with its name in LINGUAS.
import('i18n').gettext('trammel', preset: 'glib', args: ['--keyword=trm_fail:2', '--keyword=FAIL:2', '--keyword=trm_error_set:4'])
