// GLSL 1.20 has no precision qualifiers.
#ifdef GL_ES
#define STAND_IN_PRECISION highp
#else
#define STAND_IN_PRECISION
#endif
// These types have no default, so a program that adds to its shaders gives them one.
#if defined(GL_ES) && __VERSION__ >= 300
precision highp sampler3D;
precision highp sampler2DArray;
precision highp sampler2DShadow;
precision highp sampler2DArrayShadow;
precision highp samplerCubeShadow;
precision highp isampler2D;
precision highp usampler2D;
#endif
