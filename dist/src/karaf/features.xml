<?xml version="1.0" encoding="UTF-8"?>
<features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0" name="dimwire-${project.version}">
  <feature name="dimwire" version="${project.version}" description="All of Dimwire">
    <feature version="${project.version}">dimwire-gpio</feature>
    <feature version="${project.version}">dimwire-serial</feature>
    <feature version="${project.version}">dimwire-sim</feature>
    <feature version="${project.version}">dimwire-shell</feature>
    <feature version="${project.version}">dimwire-mqtt</feature>
    <feature version="${project.version}">dimwire-web</feature>
  </feature>

  <feature name="dimwire-core" version="${project.version}" description="The API, core and the five chip drivers">
    <!-- Installed only where Karaf has no Declarative Services of its own. -->
    <bundle dependency="true" start-level="30">mvn:org.apache.felix/org.apache.felix.scr/2.2.18</bundle>
    <bundle dependency="true" start-level="30">mvn:org.osgi/org.osgi.service.component/1.5.1</bundle>
    <bundle dependency="true" start-level="30">mvn:org.osgi/org.osgi.util.promise/1.3.0</bundle>
    <bundle dependency="true" start-level="30">mvn:org.osgi/org.osgi.util.function/1.2.0</bundle>
    <bundle>mvn:org.dimwire/org.dimwire.api/${project.version}</bundle>
    <bundle>mvn:org.dimwire/org.dimwire.cat3614/${project.version}</bundle>
    <bundle>mvn:org.dimwire/org.dimwire.cat3616/${project.version}</bundle>
    <bundle>mvn:org.dimwire/org.dimwire.cat3643/${project.version}</bundle>
    <bundle>mvn:org.dimwire/org.dimwire.cat3648/${project.version}</bundle>
    <bundle>mvn:org.dimwire/org.dimwire.cat3649/${project.version}</bundle>
    <bundle>mvn:org.dimwire/org.dimwire.core/${project.version}</bundle>
    <!-- Core requires a transport service. This line satisfies Karaf's resolver, so that the user can install a
         transport's feature later. Lights wait until then. -->
    <capability>osgi.service;objectClass=org.dimwire.api.transport.Transport;effective:=active</capability>
  </feature>

  <feature name="dimwire-gpio" version="${project.version}" description="The transport for GPIO lines and PWM">
    <feature version="${project.version}">dimwire-core</feature>
    <feature prerequisite="true">dimwire-jna</feature>
    <bundle>mvn:org.dimwire/org.dimwire.gpio/${project.version}</bundle>
  </feature>

  <!--
    Karaf's JLine imports JNA optionally. When JNA arrives, Karaf therefore refreshes its shell, which restarts
    Declarative Services and Dimwire. JNA is a prerequisite feature, installed on its own, because Karaf would otherwise
    repeat that refresh at the next change of any feature. The prerequisite names no version, because Karaf overflows its
    stack if a new release needs a prerequisite that the installed release does not have.

    This JNA is only for a Karaf that has none. It is the oldest version that works, because Karaf would replace a
    host's JNA with any newer version offered here, and refresh every bundle that uses it.
  -->
  <feature name="dimwire-jna" version="${project.version}" description="Java Native Access" hidden="true">
    <bundle dependency="true">mvn:net.java.dev.jna/jna/${oldest.jna.version}</bundle>
    <requirement>osgi.wiring.package;filter:="(&amp;(osgi.wiring.package=com.sun.jna)(version>=${oldest.jna.version}))"</requirement>
  </feature>

  <feature name="dimwire-serial" version="${project.version}" description="The transport for a UART's TX pin">
    <feature version="${project.version}">dimwire-core</feature>
    <feature prerequisite="true">dimwire-jna</feature>
    <bundle dependency="true">mvn:com.fazecast/jSerialComm/2.11.4</bundle>
    <bundle>mvn:org.dimwire/org.dimwire.serial/${project.version}</bundle>
  </feature>

  <feature name="dimwire-sim" version="${project.version}" description="The simulator and the sim: commands">
    <feature version="${project.version}">dimwire-core</feature>
    <bundle>mvn:org.dimwire/org.dimwire.sim/${project.version}</bundle>
  </feature>

  <feature name="dimwire-shell" version="${project.version}" description="The led: commands">
    <feature>shell</feature>
    <feature version="${project.version}">dimwire-core</feature>
    <bundle>mvn:org.dimwire/org.dimwire.shell/${project.version}</bundle>
  </feature>

  <feature name="dimwire-mqtt" version="${project.version}" description="Lights over MQTT, idle until configured">
    <feature version="${project.version}">dimwire-core</feature>
    <bundle dependency="true">mvn:org.eclipse.paho/org.eclipse.paho.client.mqttv3/${paho.version}</bundle>
    <bundle>mvn:org.dimwire/org.dimwire.mqtt/${project.version}</bundle>
  </feature>

  <!-- This feature installs no HTTP server, because Karaf's server would open a port on every address. -->
  <feature name="dimwire-web" version="${project.version}" description="The live page, idle until configured">
    <feature version="${project.version}">dimwire-core</feature>
    <bundle>mvn:org.dimwire/org.dimwire.web/${project.version}</bundle>
  </feature>
</features>
