install_subdir('examples', install_dir: get_option('datadir') / 'trammel')
install_data('icons' / app_id + '.svg', install_dir: get_option('datadir') / 'icons/hicolor/scalable/apps')
subdir('po')
