#!/usr/bin/env bash
# Builds tammar into $PREFIX, laid out as Bioconda asks of a Java tool: the jars and the wrapper script in
# share/NAME-VERSION-BUILD, and a link to the script in bin. rattler-build runs this in a copy of the checkout.
set -euo pipefail

export JAVA_HOME=$PREFIX/lib/jvm
folder=share/$PKG_NAME-$PKG_VERSION-$PKG_BUILDNUM
mkdir -p "$PREFIX/$folder" "$PREFIX/bin"

# conda's JDK has its own list of certificate authorities. Maven gets the system's instead (Debian's or Red Hat's), so
# that it can download through an institute's proxy or mirror.
for store in /etc/ssl/certs/java/cacerts /etc/pki/java/cacerts; do
  [[ ! -r $store ]] || export MAVEN_OPTS="-Djavax.net.ssl.trustStore=$store ${MAVEN_OPTS:-}"
done
mvn -B --no-transfer-progress -T 2 -Plauncher -Dtammar.build="$PREFIX/$folder" -pl modules/cli -am package

# The JVM uses the AOT cache only if the jars have the modification times that they had in the training run. So they get
# the time that every file has in the package. conda runs the post-link script after it installs the package: that sets
# the times again, as an installer loses them when it has to copy files instead of linking them.
post_link=$PREFIX/bin/.$PKG_NAME-post-link.sh
cat >"$post_link" <<END
#!/bin/sh
# Gives the jars the modification time that tammar's AOT cache expects. That fails for hard links into another user's
# package cache, but those have the right time already.
find "\$PREFIX/$folder" -name '*.jar' -exec touch -d @$SOURCE_DATE_EPOCH {} + 2>/dev/null || true
END
sh "$post_link"

scripts/finish-install "$JAVA_HOME/bin/java" "$PREFIX/$folder" "$PREFIX/share"
cp scripts/installed-launcher "$PREFIX/$folder/tammar"
ln -s "../$folder/tammar" "$PREFIX/bin/tammar"
