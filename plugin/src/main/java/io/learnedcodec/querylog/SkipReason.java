// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

/**
 * Why a line was not used. The keys are part of the handler's and the command line's output.
 *
 * @lucene.internal
 */
public enum SkipReason {
  BLANK("blank", "empty line"),
  NOT_A_REQUEST("notARequest", "another log message, or other text"),
  HEADER("header", "title, header or total of a table"),
  CONTINUATION("continuation", "part of an entry that spans several lines"),
  ADMIN("admin", "admin call"),
  UPDATE("update", "update request"),
  WARMING("warming", "warming query"),
  FAILED("failed", "failed request"),
  OTHER_CORE("otherCore", "another core or collection"),
  NO_QUERY("noQuery", "no q, fq, json, id or ids"),
  BODY_NOT_LOGGED("bodyNotLogged", "request body or parameters not logged"),
  REPEAT("repeat", "slow-log, DEBUG or access-log repeat of a request"),
  SAME_SEARCH("sameSearch", "further line of a distributed search"),
  INNER("inner", "request that Solr made to answer another, such as a subquery"),
  ALREADY_COUNTED("alreadyCounted", "counted when it was sent before"),
  TRUNCATED("truncated", "cut by Solr's log layout, at 10,240 characters by default"),
  INCOMPLETE("incomplete", "line ends before the request does"),
  TOO_LONG("tooLong", "line over 1 MB"),
  BAD_ENCODING("badEncoding", "not UTF-8 or Windows-1252 text; name the charset"),
  BAD_ROW("badRow", "row with more or fewer cells than the table"),
  BAD_COUNT("badCount", "count that is not a whole number above 0"),
  UNKNOWN_HANDLER("unknownHandler", "path is not a search handler of this core"),
  UNKNOWN_FIELD("unknownField", "field that the schema lacks"),
  INVALID_QUERY("invalidQuery", "query that this core cannot parse"),
  NOT_ALLOWED("notAllowed", "query parser or function that training may not run"),
  TOO_COMPLEX("tooComplex", "nesting, pattern or macro over the limits");

  private final String key;
  private final String description;

  SkipReason(String key, String description) {
    this.key = key;
    this.description = description;
  }

  /** Returns the name used in JSON. */
  public String key() {
    return key;
  }

  /** Returns a few words for people. */
  public String description() {
    return description;
  }
}
