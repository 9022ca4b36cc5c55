# shellcheck shell=bash
# Helpers that set up the framework and services of Kura, and that work in any host through its Gogo shell.
# shellcheck disable=SC2016 # Gogo expands what is in single quotes.

# shellcheck source=system-tests/frameworks.sh
. system-tests/frameworks.sh

readonly FELIX=org.apache.felix:org.apache.felix EQUINOX=org.eclipse.platform:org.eclipse OSGI=org.osgi:org.osgi
readonly DEPLOYMENT_ADMIN=org.osgi.service.deploymentadmin.DeploymentAdmin
readonly GOGO=("$FELIX.gogo.runtime:1.1.6" "$FELIX.gogo.shell:1.1.4" "$FELIX.gogo.command:1.1.2")
readonly DS_API=("$OSGI.service.component:1.5.1" "$OSGI.util.promise:1.3.0" "$OSGI.util.function:1.2.0")

# Kura uses Deployment Admin 0.9.5, which was never released, so 0.9.6 stands in for it.
readonly KURA=("$FELIX.deploymentadmin:0.9.6" "$FELIX.dependencymanager:3.0.0" "$EQUINOX.equinox.metatype:1.5.300"
    org.eclipse.paho:org.eclipse.paho.client.mqttv3:1.2.1)

# The version of Kura 6's Equinox, and then its bundles.
# shellcheck disable=SC2034 # The scripts that source this one use it.
readonly KURA_6=(3.21.0 "$FELIX.scr:2.2.12" "$EQUINOX.equinox.cm:1.6.100" "$EQUINOX.equinox.event:1.7.100"
    "$OSGI.service.cm:1.6.1" "$OSGI.service.coordinator:1.0.2" "$OSGI.service.event:1.4.1"
    "$OSGI.service.metatype:1.4.1" "${DS_API[@]}" "${GOGO[@]}")

# unpack_kura EQUINOX_VERSION BUNDLE...: Kura's own jars are not on Maven Central, so hosts-parts/ stands in for its API.
unpack_kura() {
    rm -rf "$home"
    fetch "$home/bundle" "$EQUINOX.osgi:$1" "${KURA[@]}" "${@:2}"
    mv "$home/bundle/org.eclipse.osgi-$1.jar" "$home/framework.jar"
    javac --release 17 -cp "$home/framework.jar" -d "$work/classes" system-tests/hosts-parts/*.java
    jar --create --file "$home/bundle/kura.jar" --manifest system-tests/hosts-parts/MANIFEST.MF -C "$work/classes" .
    mkdir "$home/configuration"
    printf '%s\n' eclipse.ignoreApp=true osgi.noShutdown=true gosh.args=--noshutdown \
        "osgi.bundles=$(printf 'file:%s@start,' "$home"/bundle/*.jar)" >"$home/configuration/config.ini"
}

# installs_the_package VERSION FILE
installs_the_package() {
    says "echo (($(service "$DEPLOYMENT_ADMIN") installDeploymentPackage (new java.io.FileInputStream '$2')) version)" "$1"
}

# Starts Equinox or Felix through its own launcher.
start_plain() {
    launch 'g! ' 1 java -XX:TieredStopAtLevel=1 -Duser.home="$work" -Dfelix.auto.deploy.action=install,start -jar framework.jar
}

# service CLASS: prints a Gogo expression for the service of this class.
service() {
    printf '(${.context} getService (${.context} getServiceReference "%s"))' "$1"
}

# provider CLASS PROPERTY=VALUE: prints a Gogo expression for the bundle that has registered such a service.
provider() {
    printf '(((${.context} getAllServiceReferences "%s" "(%s)") 0) bundle)' "$1" "$2"
}

# Prints a line for each bundle: its name, version and state, and the identity of its wiring, which a refresh changes.
inventory() {
    console 'wiring = (${.context} bundle 0) loadClass org.osgi.framework.wiring.BundleWiring' >/dev/null
    console 'each (${.context} bundles) { echo bundle ($it symbolicName) ($it version) ($it state) (($it adapt $wiring) hashCode) }' |
        sed -n 's/^bundle //p' | sort
}

# configure METHOD PID KEY VALUE...: stores settings through the host's Configuration Admin.
configure() {
    local line='settings = new java.util.Hashtable'
    line+=$(printf '; $settings put "%s" "%s"' "${@:3}")
    console "$line; ($(service org.osgi.service.cm.ConfigurationAdmin) $1 $2 '?') update \$settings" >/dev/null
}
