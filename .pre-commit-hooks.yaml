- id: shadelint
  name: shadelint
  description: Check changed shaders, the shaders that include a changed header, and their paired stages.
  entry: shadelint check --changed --quiet
  language: rust
  files: &shaders-and-headers >-
    (?ix) (^|/)shadelint\.toml$ | \.(
    glsl(f|v|es|x)?|essl|w[ge]sl|spv(asm)?|spirv|h|inc|glslh|glsli|glslinc|
    vert(ex(shader)?)?|vsh?|vp|vshader|frag(ment(shader)?)?|fsh?|psh?|fp|fshader|comp(ute)?|csh?|geom(etry)?|gsh?|
    tesc|tcs|tesscontrol|tese|tes|tesseval|task|mesh|rgen|rint|rahit|rchit|rmiss|rcall|
    c|cc|cpp|cxx|hh|hpp|hxx|inl|mm?|dart|html?|vue|svelte|java|kt|[cm]?[jt]s|[jt]sx|lua|rs|swift|
    gdshader(inc)?|shader|tres|tscn|agsl|sksl|slang|cp|params|hlsli?|cginc|fx|effect|chunk|sc|sh|mat|py)$
  # One process shares glslang's set-up between files, and reports a header's finding once.
  require_serial: true

- id: shadelint-fix
  name: shadelint (fix)
  description: Apply the safe fixes, then check as the shadelint hook does.
  entry: shadelint check --changed --quiet --fix
  language: rust
  files: *shaders-and-headers
  require_serial: true

# These two run the shadelint on the PATH, as a wheel or an archive puts it there, and build nothing.
- id: shadelint-installed
  name: shadelint
  description: Check as the shadelint hook does, with the program that is installed.
  entry: shadelint check --changed --quiet
  language: system
  files: *shaders-and-headers
  require_serial: true

- id: shadelint-installed-fix
  name: shadelint (fix)
  description: Fix and check as the shadelint-fix hook does, with the program that is installed.
  entry: shadelint check --changed --quiet --fix
  language: system
  files: *shaders-and-headers
  require_serial: true
