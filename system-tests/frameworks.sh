# shellcheck shell=bash
# Helpers that start Karaf, Equinox or Felix, and type at its console through a pipe. No framework reaches the
# network, and none opens a port unless a test asks for one on loopback.

# shellcheck source=system-tests/checks.sh
. system-tests/checks.sh

kar=$(echo "$PWD"/dist/target/dimwire-*.kar)
# shellcheck disable=SC2034 # The scripts that source this one use it.
version=$(basename "$kar" .kar | cut -d- -f2-)
work=$(mktemp -d)
home=$work/home
log=$home/data/log/karaf.log
pid=
# The number of the output line on which a command's answer begins. Karaf first repeats the command, so there it is 2.
first_line=
explain=show_host

show_host() {
    [[ -z $pid ]] || console 'led:list; lb' | tail -n 40
    [[ ! -f $log ]] || grep -P '^\S+ \| (?!.*ShellUtil)' "$log" | tail -n 15 | cut -c 12-300
}

stop() {
    if [[ -n $pid ]]; then
        kill "$pid" 2>/dev/null || true
        wait "$pid" || true
        exec 3>&-
        pid=
    fi
}

finish() {
    local status=$?
    stop
    # Show the logs if the script broke off. A failed check has shown them already.
    ((status == 0 || failed > 0)) || tail -n 30 "$work/out" "$log" || true
    rm -rf "$work"
}
trap finish EXIT

# fetch FOLDER GROUP:ARTIFACT:VERSION[:TYPE]...: copies artifacts from Maven into the folder.
fetch() {
    local coordinates group artifact release type items=
    for coordinates in "${@:2}"; do
        IFS=: read -r group artifact release type <<<"$coordinates"
        items+="<item><groupId>$group</groupId><artifactId>$artifact</artifactId>"
        items+="<version>$release</version><type>${type:-jar}</type></item>"
    done
    cat >"$work/pom.xml" <<EOF
<project>
  <modelVersion>4.0.0</modelVersion><groupId>fetch</groupId><artifactId>fetch</artifactId><version>1</version>
  <build><plugins><plugin>
    <artifactId>maven-dependency-plugin</artifactId><version>3.8.1</version>
    <configuration><artifactItems>$items</artifactItems></configuration>
  </plugin></plugins></build>
</project>
EOF
    MAVEN_OPTS=-XX:TieredStopAtLevel=1 mvn -B -q -f "$work/pom.xml" dependency:copy -DoutputDirectory="$1" \
        >"$work/mvn.log" 2>&1 || {
        cat "$work/mvn.log"
        return 1
    }
}

# launch PROMPT FIRST_LINE COMMAND...: starts a framework and waits for its prompt. The environment is cleared, because
# some of Karaf's variables open a debug port.
launch() {
    first_line=$2
    rm -f "$work/in"
    mkfifo "$work/in"
    exec 3<>"$work/in"
    : >"$work/out"
    env -i -C "$home" PATH="$PATH" JAVA_HOME="${JAVA_HOME:-}" LC_ALL=C.UTF-8 TERM=dumb "${@:3}" \
        <"$work/in" >>"$work/out" 2>&1 3>&- &
    pid=$!
    eventually grep -q "$1" "$work/out"
}

# Types a line at the console, and prints what comes before the next prompt.
console() {
    local start mark=$RANDOM$RANDOM
    start=$(($(wc -c <"$work/out") + 1))
    # The end mark is typed with two spaces and printed with one, which tells the answer from Karaf's echo of the command.
    printf '%s\necho end  %s\n' "$1" "$mark" >&3
    eventually grep -q "end $mark" "$work/out" || return
    tail -c "+$start" "$work/out" | sed 's/\x1b\[[0-9;?]*[a-zA-Z]//g; s/\r//g; s/│/|/g; s/^\(g! \)*//' |
        tail -n "+$first_line" | sed "/$mark/d"
}

says() {
    prints "$2" console "$1"
}

edges() {
    console "sim:probe $1" | grep -E '^edges +[0-9]+'
}

# unpack_karaf VERSION [GROUP:ARTIFACT:VERSION...]: unpacks Karaf's minimal distribution, and adds these jars to its
# system repository. With distribution=apache-karaf, it unpacks the full distribution.
unpack_karaf() {
    local coordinates group artifact release name=${distribution:-apache-karaf-minimal}
    fetch "$work/jars" "org.apache.karaf:$name:$1:tar.gz" "${@:2}"
    rm -rf "$home"
    mkdir "$home"
    tar -xzf "$work/jars/$name-$1.tar.gz" -C "$home" --strip-components=1
    for coordinates in "${@:2}"; do
        IFS=: read -r group artifact release <<<"$coordinates"
        install -D -t "$home/system/${group//.//}/$artifact/$release" "$work/jars/$artifact-$release.jar"
    done
    # As shipped, Karaf listens for ssh and JMX on every address and opens a shutdown port. Switch them off.
    sed -i -E '/^ *(ssh|management)\/.*\\$/d' "$home/etc/org.apache.karaf.features.cfg"
    sed -i 's/^sshHost.*/sshHost = 127.0.0.1/' "$home/etc/org.apache.karaf.shell.cfg"
    printf '\nkaraf.shutdown.port = -1\n' >>"$home/etc/custom.properties"
    # FileInstall rewrites the files in etc/ while Karaf's boot reads them. On a busy machine that can leave a file empty.
    echo 'felix.fileinstall.enableConfigSave = false' >>"$home/etc/custom.properties"
    # Nothing may come from the network, or from this user's Maven repository.
    echo '<settings/>' >"$home/etc/settings.xml"
    sed 's/^/org.ops4j.pax.url.mvn./' >"$home/etc/org.ops4j.pax.url.mvn.cfg" <<EOF
repositories =
useFallbackRepositories = false
offline = true
settings = $home/etc/settings.xml
localRepository = $home/data/maven
defaultRepositories = file:$home/system@id=system, file:$home/data/kar@id=kar@multi
EOF
    if grep -E '^ *(ssh|management)/' "$home/etc/org.apache.karaf.features.cfg"; then
        echo "Karaf would open a port" >&2
        exit 1
    fi
}

free_port() {
    local port=
    while [[ -z $port || -n $(ss -Htan "sport = :$port") ]]; do port=$((20000 + RANDOM % 10000)); done
    echo "$port"
}

# finishes COMMAND [PATTERN]: runs a command of Karaf that changes features, and waits until the console answers again.
# The command has finished when the log says "Done.", after the Perl pattern if there is one.
finishes() {
    local start
    start=$(($(wc -c <"$log") + 1))
    echo "$1" >&3
    eventually logged_since "$start" "${2:-}\\| Done\\." && eventually says kar:list 'KAR Name'
}

# install_kar VERSION FILE: returns once Karaf has installed the last feature, even if it has restarted its console.
install_kar() {
    local last
    last=$(unzip -p "$2" '*features*.xml' | grep -Po '<feature name="\K[^"]+' | tail -n 1)
    finishes "kar:install file:$2" "Adding features: $last/\\[$1.*" && eventually says kar:list "dimwire-$1"
}

# logged_since BYTE PATTERN: whether Karaf's log matches the Perl pattern from that byte on.
logged_since() {
    grep -Pzq "(?s)$2" <(tail -c "+$1" "$log")
}

# In the mode client Karaf never starts its ssh server. With karaf_mode=console it does, if the feature ssh is installed.
start_karaf() {
    # With this hosts file Java can look up no other machine, so even a Karaf that lost its offline settings stays offline.
    echo "127.0.0.1 localhost $HOSTNAME" >"$work/hosts"
    launch karaf@root 2 KARAF_EXEC=exec \
        EXTRA_JAVA_OPTS="-Duser.home=$work -Djdk.net.hosts.file=$work/hosts -XX:TieredStopAtLevel=1" "$home/bin/karaf" "${karaf_mode:-client}"
    eventually says 'feature:list -i' 'standard.*Karaf Shell'
    # The features are listed before their bundles have started.
    eventually grep -q '| Done\.' "$log"
}

# install_with_jna COMMAND: Karaf restarts its console when JNA is installed, and loses what is typed meanwhile. So this
# function watches the log to learn when the command has finished.
install_with_jna() {
    echo "$1" >&3
    eventually grep -Pzq '(?s)Starting bundles.*\|   org\.dimwire\.gpio/.*\| Done\.' "$log" &&
        eventually says led:transports org.dimwire.gpio && return
    tail -n 15 "$work/out" "$log"
    return 1
}
