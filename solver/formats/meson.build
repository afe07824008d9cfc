solver_sources += files(
  'file.c',
  'minibex-derivatives.c',
  'minibex-expression.c',
  'minibex-ranges.c',
  'minibex-tokens.c',
  'minibex-values.c',
  'minibex.c',
  'trammel-read.c',
  'trammel-write.c',
  'xml.c',
)
