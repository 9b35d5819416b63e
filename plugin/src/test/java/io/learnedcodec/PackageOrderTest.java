// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.Map.entry;
import static org.junit.jupiter.api.Assertions.assertAll;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.learnedcodec.codec.LearnedCodec;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Checks the order of packages that docs/architecture.md describes. */
class PackageOrderTest {
  private static final JavaClasses PLUGIN =
      new ClassFileImporter()
          .importUrl(LearnedCodec.class.getProtectionDomain().getCodeSource().getLocation());

  /** The packages that each package may use, besides {@code compat}. */
  private static final Map<String, String> PACKAGES =
      Map.ofEntries(
          entry("compat", ""),
          entry("querylog", ""),
          entry("store", ""),
          entry("profile", "store querylog"),
          entry("terms", "store profile"),
          entry("points", "store profile"),
          entry("postings", "store profile terms"),
          entry("columns", "store profile terms"),
          entry("codec", "store profile terms points postings columns"),
          entry("search", "store profile terms points postings columns codec"),
          entry("facets", "store profile terms points postings columns codec"),
          entry(
              "solr", "store querylog profile terms points postings columns codec search facets"));

  private static final String SEARCH_PATH = "config control columns filter query facet";

  /** The same for the subpackages of {@code solr}. None may use {@code solr} itself. */
  private static final Map<String, String> SOLR_PACKAGES =
      Map.ofEntries(
          entry("compat", ""),
          entry("config", ""),
          entry("field", "config"),
          entry("control", "config"),
          entry("columns", "config control"),
          entry("filter", "config control columns"),
          entry("query", "config control columns filter"),
          entry("facet", "config control columns filter query"),
          entry("components", SEARCH_PATH),
          entry("training", SEARCH_PATH),
          entry("live", SEARCH_PATH + " training"),
          entry("profiles", SEARCH_PATH + " live"),
          entry("refresh", "config profiles"),
          entry("cluster", "config live profiles refresh"),
          entry("admin", SEARCH_PATH + " components training live profiles refresh cluster"));

  @Test
  void eachPackageUsesOnlyThoseBeforeIt() {
    assertOrder("io.learnedcodec", PACKAGES);
  }

  @Test
  void eachSubpackageOfSolrUsesOnlyThoseBeforeIt() {
    assertOrder("io.learnedcodec.solr", SOLR_PACKAGES);
  }

  @Test
  void thereAreNoCyclesAmongPackagesOrSubpackages() {
    slices().matching("io.learnedcodec.(**)").should().beFreeOfCycles().check(PLUGIN);
  }

  @Test
  void onlyThePackageSolrKnowsSolr() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.learnedcodec.solr..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.solr..")
        .check(PLUGIN);
  }

  @Test
  void logsAreReadWithoutLucene() {
    noClasses()
        .that()
        .resideInAPackage("io.learnedcodec.querylog..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.lucene..")
        .check(PLUGIN);
  }

  @Test
  void nothingIsBuiltOnTheStructuresThatItReplaces() {
    noClasses()
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("org.apache.lucene..blocktree", "org.apache.lucene.util.fst")
                .or(simpleName("BKDWriter")))
        .check(PLUGIN);
  }

  /** Checks that the table lists every package in {@code parent}, and all that they use there. */
  private static void assertOrder(String parent, Map<String, String> mayUse) {
    classes()
        .that()
        .resideInAPackage(parent + ".*..")
        .should()
        .resideInAnyPackage(patterns(parent, String.join(" ", mayUse.keySet())))
        .check(PLUGIN);
    assertAll(
        mayUse.keySet().stream().map(name -> () -> assertUsesOnly(parent, name, mayUse.get(name))));
  }

  private static void assertUsesOnly(String parent, String name, String others) {
    String[] allowed = patterns(parent, name + " compat " + others);
    noClasses()
        .that()
        .resideInAnyPackage(patterns(parent, name))
        .should()
        .dependOnClassesThat(resideInAPackage(parent + "..").and(not(resideInAnyPackage(allowed))))
        .allowEmptyShould(true)
        .check(PLUGIN);
  }

  private static String[] patterns(String parent, String names) {
    return Stream.of(names.split(" "))
        .map(name -> parent + "." + name + "..")
        .toArray(String[]::new);
  }
}
