# shellcheck shell=bash
# For ./run: installs what a task needs where there is apt, and elsewhere names what is missing.

package_lists=$(dirname "${BASH_SOURCE[0]}")

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

has_apt() {
  command -v apt-get >/dev/null && command -v dpkg-query >/dev/null
}

# Installs the packages of these lists. A list without a file has no packages of its own.
install_lists() {
  local list package missing=() unknown=()
  for list in "$@"; do
    [[ -f $package_lists/$list.txt ]] || continue
    while read -r package; do
      [[ $package == '#'* || $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
        missing+=("$package")
    done <"$package_lists/$list.txt"
  done
  ((${#missing[@]})) || return 0
  echo "Installing ${missing[*]}" >&2
  as_root apt-get update -qq >&2
  for package in "${missing[@]}"; do
    apt-cache show "$package" &>/dev/null || unknown+=("$package")
  done
  if ((${#unknown[@]})); then
    echo "This command needs ${unknown[*]}, which this system does not offer. Debian 12 does." >&2
    exit 1
  fi
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "${missing[@]}" >&2
}

# Where CMake looks for libraries.
prefixes() {
  local folder folders
  IFS=: read -ra folders <<<"${CMAKE_PREFIX_PATH:-}:$PATH"
  for folder in "${folders[@]}" /usr/local /usr; do
    [[ -z $folder ]] || echo "${folder%/bin}"
  done
}

# The user's own ParaView may lack a program, and then that of another must not stand in.
paraview_program() {
  echo "${SIMPLEX_SPLINES_PARAVIEW:+$SIMPLEX_SPLINES_PARAVIEW/bin/}$1"
}

# is_present KIND NAME, with the kinds of elsewhere.txt.
is_present() {
  local prefix
  case $1 in
    program) command -v "$2" >/dev/null ;;
    tool) command -v "$(paraview_program "$2")" >/dev/null ;;
    file)
      while read -r prefix; do
        if compgen -G "$prefix/$2" >/dev/null; then return 0; fi
      done < <(prefixes)
      return 1
      ;;
    module)
      "$(paraview_program pvpython)" --no-mpi \
        -c "import importlib.util, sys; sys.exit(importlib.util.find_spec('$2') is None)" </dev/null &>/dev/null
      ;;
  esac
}

# Ends the script with the names of all that these lists need and the system lacks.
require_lists() {
  local list kind names name title missing=()
  while IFS='|' read -r list kind names title; do
    [[ " $* " == *" ${list// /} "* ]] || continue
    read -ra names <<<"$names"
    for name in "${names[@]}"; do
      if is_present "${kind// /}" "$name"; then continue 2; fi
    done
    missing+=("$title")
  done <"$package_lists/elsewhere.txt"
  ((${#missing[@]})) || return 0
  echo "Please install what is missing:" >&2
  printf ' -%s\n' "${missing[@]}" >&2
  echo "CMAKE_PREFIX_PATH can name further folders with libraries. See docs/guides/installation.md." >&2
  exit 1
}

# provide LIST...: with a ParaView of the user's own, Debian's is left out, and the lists python* are only checked.
provide() {
  local list installed=() checked=() version
  for list in "$@"; do
    if [[ -n ${SIMPLEX_SPLINES_PARAVIEW:-} && $list == paraview ]]; then
      continue
    elif ! has_apt || [[ -n ${SIMPLEX_SPLINES_PARAVIEW:-} && $list == python* ]]; then
      checked+=("$list")
    else
      installed+=("$list")
    fi
  done
  require_lists "${checked[@]}"
  install_lists "${installed[@]}"
  if [[ " ${installed[*]} " == *" paraview "* ]]; then
    version=$(dpkg-query -W -f='${source:Upstream-Version}' paraview)
    install_lists "paraview-$(cut -d. -f1,2 <<<"$version")"
  fi
}
