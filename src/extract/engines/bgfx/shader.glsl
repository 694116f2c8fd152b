// Our own declarations for what bgfx's headers give a shader on OpenGL ES.
#ifndef BGFX_DECLARATIONS
#define BGFX_DECLARATIONS
#define SAMPLER2D(name, slot) uniform mediump sampler2D name
#define SAMPLER2D_HIGHP(name, slot) uniform highp sampler2D name
#define SAMPLER2D_AUTOREG(name) uniform mediump sampler2D name
#define SAMPLER2D_HIGHP_AUTOREG(name) uniform highp sampler2D name
#define SAMPLER3D(name, slot) uniform mediump sampler3D name
#define SAMPLERCUBE(name, slot) uniform mediump samplerCube name
#define SAMPLER2DARRAY(name, slot) uniform mediump sampler2DArray name
#define SAMPLER2DSHADOW(name, slot) uniform highp sampler2DShadow name
#define ISAMPLER2D(name, slot) uniform highp isampler2D name
#define USAMPLER2D(name, slot) uniform highp usampler2D name
#define texture2D texture
#define texture3D texture
#define textureCube texture
#define texture2DArray texture
#define texture2DBias texture
#define texture2DLod textureLod
#define texture3DLod textureLod
#define textureCubeLod textureLod
#define texture2DArrayLod textureLod
#define texture2DLodOffset textureLodOffset
#define texture2DGrad textureGrad
#define texture2DProj textureProj
#define shadow2D texture
#define shadow2DProj textureProj
#define mul(a, b) ((a) * (b))
#define instMul(a, b) ((a) * (b))
#define saturate(x) clamp(x, 0.0, 1.0)
#define atan2(y, x) atan(y, x)
#define rcp(x) (1.0 / (x))
#define vec2_splat(x) vec2(x)
#define vec3_splat(x) vec3(x)
#define vec4_splat(x) vec4(x)
#define uvec2_splat(x) uvec2(x)
#define uvec3_splat(x) uvec3(x)
#define uvec4_splat(x) uvec4(x)
#define CONST(type) const type
#define ARRAY_BEGIN(type, name, count) type name[count] = type[](
#define ARRAY_END() )
#define BRANCH
#define LOOP
#define UNROLL
#define EARLY_DEPTH_STENCIL
mat2 mtxFromCols(vec2 a, vec2 b) { return mat2(a, b); }
mat2 mtxFromRows(vec2 a, vec2 b) { return transpose(mat2(a, b)); }
mat3 mtxFromCols(vec3 a, vec3 b, vec3 c) { return mat3(a, b, c); }
mat4 mtxFromCols(vec4 a, vec4 b, vec4 c, vec4 d) { return mat4(a, b, c, d); }
mat3 mtxFromRows(vec3 a, vec3 b, vec3 c) { return transpose(mat3(a, b, c)); }
mat4 mtxFromRows(vec4 a, vec4 b, vec4 c, vec4 d) { return transpose(mat4(a, b, c, d)); }
uniform vec4 u_viewRect, u_viewTexel, u_alphaRef4;
uniform mat4 u_view, u_invView, u_proj, u_invProj, u_viewProj, u_invViewProj, u_modelView, u_invModelView, u_modelViewProj;
uniform mat4 u_model[32];
#define u_alphaRef u_alphaRef4.x
#endif
