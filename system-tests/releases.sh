# shellcheck shell=bash
# Helpers that get other releases of Dimwire, for tests to upgrade from and to, and other packages of a stock system.

# debian_files PACKAGE FOLDER: unpacks a package of Debian without installing it.
debian_files() (
    set -e
    mkdir -p "$2"
    cd "$2"
    apt=(apt-get -qq -o "APT::Sandbox::User=$(id -un)")
    "${apt[@]}" download "$1" || { "${apt[@]}" update && "${apt[@]}" download "$1"; }
    dpkg-deb -x "$1"_*.deb .
)

# build_packages SOURCES FOLDER [MAVEN_OPTION...]: builds the sources, and puts their packages and bundles into the folder.
build_packages() {
    mvn -B -q -f "$1/pom.xml" -pl dist -am -Dmaven.test.skip=true "${@:3}" package >&2 || return
    mkdir -p "$2"
    # The first releases lack some kinds of package.
    find "$1/dist/target" -maxdepth 1 -regex '.*\(\.kar\|\.dp\|\.deb\|/bundles\)' -exec cp -R -t "$2" {} +
}

# released COMMIT: prints the folder with the packages of a release. They are built from the Git history once, and kept.
released() (
    set -e
    cache=${PI_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/dimwire}
    mkdir -p "$cache"
    exec 9>"$cache/release-$1.lock"
    flock 9
    if [[ ! -d $cache/release-$1 ]]; then
        sources=$(mktemp -d)
        trap 'rm -rf "$sources"' EXIT
        git archive "$1" | tar -x -C "$sources"
        build_packages "$sources" "$sources/packages"
        mv "$sources/packages" "$cache/release-$1"
    fi
    echo "$cache/release-$1"
)

# build_later VERSION FOLDER: builds these sources as a later release, whose API has that version too.
build_later() {
    mkdir -p "$2/sources"
    git ls-files -co --exclude-standard -z | tar -c --null -T - --ignore-failed-read | tar -x -C "$2/sources"
    sed -i "s/@Version(.*)/@Version(\"$1\")/" "$2/sources/api.bundle/src/main/java/org/dimwire/api/package-info.java"
    build_packages "$2/sources" "$2" -Dquick -Drevision="$1"
}
