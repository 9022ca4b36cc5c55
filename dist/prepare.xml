<?xml version="1.0" encoding="UTF-8"?>
<!-- Makes the deployment package, and prepares the files of the archive and the Debian package. Needs target/bundles. -->
<project default="all">
  <property name="version" value="${project.version}"/>
  <property name="staged" location="target/staged"/>

  <target name="all" depends="index, deployment-package, clear, jar, manual, programs, examples, maven, versions, debian"/>

  <!-- Removes the time of the build from the index, so that builds are reproducible. The indexer has no setting for that. -->
  <target name="index">
    <replaceregexp file="target/bundles/index.xml" encoding="UTF-8" match=' increment="\d+"' replace=""/>
  </target>

  <!-- Kura has Declarative Services, Configuration Admin and Paho, which a package must not bring a second time. -->
  <target name="deployment-package">
    <pathconvert property="bundles" pathsep="${path.separator}">
      <fileset dir="target/bundles" includes="org.dimwire.*.jar, jna-*.jar, jSerialComm-*.jar"/>
      <filelist dir="../kura/target" files="org.dimwire.kura-${version}.jar"/>
    </pathconvert>
    <pathconvert property="notices" pathsep="${path.separator}">
      <fileset file="../LICENSE"/>
      <fileset dir="src/archive" includes="NOTICE, licenses/*"/>
    </pathconvert>
    <java classname="org.dimwire.dist.DeploymentPackage" classpath="target/classes" fork="true" failonerror="true">
      <arg file="target/dimwire-${version}.dp"/>
      <arg value="${version}"/>
      <arg value="${bundles}"/>
      <arg value="${notices}"/>
    </java>
  </target>

  <target name="clear">
    <delete dir="${staged}"/>
  </target>

  <target name="jar">
    <copy file="../app/target/dimwire.jar" todir="${staged}/lib"/>
  </target>

  <!-- The archive has no source files, so each link to one is replaced by the file's name. -->
  <target name="manual">
    <copy todir="${staged}">
      <fileset dir=".." includes="README.md, docs/**"/>
    </copy>
    <property name="unlinked" value="\1 (`\2` in the sources)"/>
    <replaceregexp file="${staged}/README.md" encoding="UTF-8" flags="g" replace="${unlinked}"
        match="\[([^]]+)]\((?!docs/|examples/|LICENSE|#|\w+:)([^)]+)\)"/>
    <replaceregexp encoding="UTF-8" flags="g" replace="${unlinked}"
        match="\[([^]]+)]\(\.\./(?!examples/|LICENSE|README)([^)]+)\)">
      <fileset dir="${staged}" includes="docs/*.md"/>
    </replaceregexp>
  </target>

  <!-- Linux cannot use these files with Windows line ends, which an editor or an old checkout may have given them. -->
  <target name="programs">
    <delete dir="target/programs"/>
    <mkdir dir="target/programs"/>
    <fixcrlf srcdir="../app/src/main/sh" includes="dimwire" destdir="target/programs" eol="lf" encoding="UTF-8"/>
    <fixcrlf srcdir="src/archive" includes="system/*" destdir="target/programs" eol="lf" encoding="UTF-8"/>
    <fixcrlf srcdir="src/deb" includes="control/*, changelog, dimwire.1" destdir="target/programs" eol="lf" encoding="UTF-8"/>
  </target>

  <!-- Each example loses its parent pom, so that it builds outside this checkout. -->
  <target name="examples">
    <copy todir="${staged}">
      <fileset dir=".." includes="examples/*/pom.xml, examples/*/*.bndrun, examples/*/src/**"/>
    </copy>
    <replaceregexp encoding="UTF-8" flags="s" match=" *&lt;!-- The parent.*&lt;/parent>\R" replace="">
      <fileset dir="${staged}" includes="examples/*/pom.xml"/>
    </replaceregexp>
  </target>

  <!-- What the examples and users' own projects depend on, laid out as a Maven repository. -->
  <target name="maven">
    <property name="group" location="${staged}/maven/org/dimwire"/>
    <copy file="../pom.xml" tofile="${group}/dimwire-parent/${version}/dimwire-parent-${version}.pom"/>
    <copy todir="${group}">
      <fileset dir=".." includes="*.bundle/pom.xml, embed/pom.xml"/>
      <regexpmapper from="^(\w+)" to="org.dimwire.\1/${version}/org.dimwire.\1-${version}.pom"/>
    </copy>
    <copy todir="${group}">
      <fileset dir="target/bundles" includes="org.dimwire.*.jar"/>
      <filelist dir="../embed/target" files="org.dimwire.embed-${version}.jar"/>
      <!-- A build with -Dquick makes no sources and no Javadoc. -->
      <fileset dir="../api.bundle/target/docs" includes="org.dimwire.api-${version}-*.jar" erroronmissingdir="false"/>
      <regexpmapper from="^(org\.dimwire\.\w+)-.*" to="\1/${version}/\0"/>
    </copy>
  </target>

  <!-- Outside this build, Maven cannot resolve the property that holds Dimwire's version. -->
  <target name="versions">
    <replace dir="${staged}" includes="examples/*/pom.xml, maven/**/*.pom" encoding="UTF-8"
        token="$${revision}" value="${version}"/>
  </target>

  <!-- Lays out the plain files of the Debian package. The jdeb plugin in pom.xml adds the script and the links. -->
  <target name="debian">
    <property name="deb" location="target/deb"/>
    <property name="doc" location="${deb}/usr/share/doc/dimwire"/>
    <delete dir="${deb}"/>
    <mkdir dir="${deb}/etc/dimwire"/>
    <copy file="../app/target/dimwire.jar" todir="${deb}/usr/share/dimwire/lib"/>
    <copy file="target/programs/system/60-dimwire.rules" todir="${deb}/lib/udev/rules.d"/>
    <copy file="target/programs/system/needrestart.conf" tofile="${deb}/etc/needrestart/conf.d/dimwire.conf"/>
    <copy file="target/programs/system/dimwire.sysusers" tofile="${deb}/usr/lib/sysusers.d/dimwire.conf"/>
    <copy file="target/programs/system/dimwire.service" todir="${deb}/lib/systemd/system" encoding="UTF-8">
      <filterchain>
        <replacestring from="/opt/dimwire/dimwire" to="/usr/bin/dimwire"/>
        <replacestring from="/opt/dimwire/docs" to="/usr/share/doc/dimwire/docs"/>
      </filterchain>
    </copy>
    <copy todir="${doc}">
      <fileset dir="${staged}" excludes="maven/**, lib/**"/>
      <fileset dir="src/archive" includes="samples/*, licenses/*"/>
      <fileset file="../LICENSE"/>
    </copy>
    <concat destfile="${doc}/copyright" encoding="UTF-8" outputencoding="UTF-8">
      <filelist dir="src" files="deb/copyright, archive/NOTICE"/>
    </concat>
    <property name="man" location="${deb}/usr/share/man/man1"/>
    <copy file="target/programs/changelog" todir="${doc}"/>
    <copy file="target/programs/dimwire.1" todir="${man}"/>
    <replace dir="${deb}" includes="**/doc/dimwire/changelog, **/dimwire.1" encoding="UTF-8" token="[[version]]" value="${version}"/>
    <java classname="org.dimwire.dist.BestGzip" classpath="target/classes" fork="true" failonerror="true">
      <arg file="${doc}/changelog"/>
      <arg file="${man}/dimwire.1"/>
    </java>
  </target>
</project>
