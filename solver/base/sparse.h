/* CXSparse, with scoped cleanup. */
#pragma once
#include <glib.h>

#define NCOMPLEX /* or the header defines the macros I and complex */
#include <suitesparse/cs.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(cs_di, cs_di_spfree)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cs_dis, cs_di_sfree)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cs_din, cs_di_nfree)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cs_did, cs_di_dfree)
