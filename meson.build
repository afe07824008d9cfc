project('trammel', 'c',
  version: '1.0.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0',
  default_options: ['c_std=gnu17', 'warning_level=2', 'buildtype=debugoptimized'],
)

cc = meson.get_compiler('c')
app_id = 'org.trammel.Trammel'

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DTRM_VERSION="@0@"'.format(meson.project_version()),
  '-DGETTEXT_PACKAGE="trammel"',
  '-DTRM_LOCALE_DIR="@0@"'.format(get_option('prefix') / get_option('localedir')),
  '-DTRM_APP_ID="@0@"'.format(app_id),
  # Interval bounds rely on each operation being rounded by itself.
  '-ffp-contract=off',
  '-fno-math-errno',
  '-Wshadow',
  '-Wmissing-prototypes',
  '-Wformat=2',
  '-Wno-unused-parameter',
  '-Wno-missing-field-initializers',
  language: 'c',
)

subdir('solver')
subdir('data')
subdir('ui')
subdir('app')
subdir('tests')
