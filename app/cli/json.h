/* Writes JSON to standard output as it goes, so that a list of solutions never has to fit in memory. */
#pragma once
#include "interval/interval.h"

typedef struct {
  bool needs_comma;
} Json;

/* @key is NULL inside an array. */
void json_open(Json *json, const char *key, char bracket);
void json_close(Json *json, char bracket);
/* NULL, and a number that is not finite, are written as null. */
void json_string(Json *json, const char *key, const char *text);
void json_number(Json *json, const char *key, double number);
/* With all its digits. */
void json_whole(Json *json, const char *key, double number);
void json_bool(Json *json, const char *key, bool value);
void json_pair(Json *json, const char *key, double first, double second);
/* The decimals lie outside the bounds when @outward, and otherwise inside, so that they too are a true claim. */
void json_range(Json *json, const char *key, TrmInterval range, bool outward);
/* Closes the outermost object. */
void json_finish(Json *json);
