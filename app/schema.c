/* Prints the RELAX NG schema of the .trammel format, from the table of kinds. */
#include "formats/trammel.h"
#include "model/band.h"
#include "model/edges.h"
#include "model/general.h"

#include <stdio.h>

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* With no @choices any text will do: values are expressions, which only the reader can check. */
static void put_attribute(const char *name, bool is_needed, const char *type, const char *const *choices) {
  printf("      %s<attribute name=\"%s\">%s", is_needed ? "" : "<optional>", name, choices ? "<choice>" : "");
  for (const char *const *choice = choices; choice && *choice; choice++)
    printf("<value>%s</value>", *choice);
  printf("%s</attribute>%s\n", choices ? "</choice>" : type, is_needed ? "" : "</optional>");
}

static void put_attributes(unsigned needs, unsigned may) {
  for (TrmAttribute a = 0; a < TRM_N_ATTRIBUTES; a++)
    if ((needs | may) & TRM_HAS(a))
      put_attribute(trm_attribute_names[a], needs & TRM_HAS(a), a >= TRM_X ? "<data type=\"double\"/>" : "",
                    a >= TRM_FIXED || a == TRM_FROZEN ? WORDS("true", "false", "1", "0")
                    : a == TRM_SIDE                   ? WORDS("left", "right")
                    : a == TRM_SENSE                  ? trm_sense_names
                    : a == TRM_DISTRIBUTION           ? trm_distribution_names
                    : a == TRM_QUANTITY               ? WORDS("length", "angle", "number")
                                                      : NULL);
}

static void put_element(const TrmKind *kind, bool is_predicate) {
  g_autoptr(GString) operands = g_string_new("<list>");
  for (int i = 0; i < trm_kind_arity(kind); i++)
    g_string_append(operands, "<ref name=\"id\"/>");
  if (kind->is_variadic)
    g_string_append(operands, "<zeroOrMore><ref name=\"id\"/></zeroOrMore>");
  printf("    <element name=\"%s\">\n", kind->element);
  put_attribute("id", kind->role != TRM_ROLE_CONSTRAINT && kind->role != TRM_ROLE_PREDICATE, "<ref name=\"id\"/>",
                NULL);
  if (*kind->operands)
    put_attribute("of", true, g_string_append(operands, "</list>")->str, NULL);
  put_attributes(kind->needs, kind->may | (is_predicate ? TRM_HAS(TRM_WEIGHT) | TRM_HAS(TRM_REQUIRED) : 0));
  puts("    </element>");
}

static void put_choice(bool is_predicate) {
  printf("  <define name=\"%s\"><choice>\n", is_predicate ? "predicate" : "item");
  for (const TrmKind *kind = trm_kinds; kind->element; kind++)
    if (kind->role == TRM_ROLE_CONSTRAINT || (kind->role == TRM_ROLE_PREDICATE) == is_predicate)
      put_element(kind, is_predicate);
  puts("  </choice></define>");
}

G_STATIC_ASSERT(TRM_FORMAT_VERSION == 2);

int main(void) {
  puts(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<grammar xmlns=\"http://relaxng.org/ns/structure/1.0\" datatypeLibrary=\"http://www.w3.org/2001/XMLSchema-datatypes\">\n"
      "  <start>\n    <element name=\"sketch\">");
  put_attribute("version", false, "", WORDS("1", "2"));
  put_attribute("unit", false, "", WORDS("mm", "cm", "m", "in"));
  put_attribute("title", false, "", NULL);
  put_attribute("general-tolerance", false, "", trm_general_classes);
  put_attribute("pick", false, "", WORDS("drawn", "best"));
  put_attribute("keep-shape", false, "", WORDS("true", "false"));
  puts("      <zeroOrMore><choice>\n        <ref name=\"item\"/>\n"
       "        <element name=\"prefer\"><zeroOrMore><ref name=\"predicate\"/></zeroOrMore></element>\n"
       "      </choice></zeroOrMore>\n    </element>\n  </start>\n"
       "  <define name=\"id\"><data type=\"token\"><param name=\"pattern\">[^0-9 ][^ ]*</param></data></define>");
  put_choice(false);
  put_choice(true);
  return puts("</grammar>") < 0;
}
