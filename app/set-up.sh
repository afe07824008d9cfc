# Shared by app/run and tests/run, which start in the project's root.

build_packages="gcc libc6-dev meson ninja-build pkgconf gettext libgtk-4-dev libadwaita-1-dev libxml2-dev libsuitesparse-dev
  libarchive-dev libflint-dev libflint-arb-dev adwaita-icon-theme librsvg2-common fonts-cantarell fonts-dejavu-core"
test_packages="check libmpfr-dev libjson-glib-dev xvfb xauth xdotool python3-pil python3-numpy python3-gmpy2 parallel
  python3-ezdxf libxml2-utils poppler-utils solvespace appstream desktop-file-utils shared-mime-info locales"

install_missing() {
  local missing=() package sudo=
  command -v dpkg-query >/dev/null || return 0
  for package in "$@"; do
    [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  echo "Installing ${missing[*]}"
  [ "$(id -u)" = 0 ] || sudo=sudo
  $sudo apt-get update -qq
  $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

# build FOLDER [OPTION...]
build() {
  local folder=$1
  shift
  if [ ! -f "$folder/build.ninja" ]; then
    meson setup "$folder" "$@"
  elif [ $# -gt 0 ]; then
    meson configure "$folder" "$@"
  fi
  meson compile -C "$folder"
}
