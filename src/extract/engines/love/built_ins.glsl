#if defined(GL_ES) && __VERSION__ == 100
#extension GL_OES_standard_derivatives : enable
#endif
#if !defined(GL_ES) && __VERSION__ < 130
#define highp
#define mediump
#define lowp
#endif
#if defined(GL_ES) && defined(PIXEL)
precision mediump float;
#endif
#if defined(GL_ES) && __VERSION__ >= 300
precision lowp sampler3D;
precision lowp sampler2DArray;
precision lowp sampler2DShadow;
precision lowp sampler2DArrayShadow;
precision lowp samplerCubeShadow;
#endif

#define extern uniform
#define number float
#define Image sampler2D
#define CubeImage samplerCube
#define ArrayImage sampler2DArray
#define VolumeImage sampler3D
#define DepthImage sampler2DShadow
#define DepthCubeImage samplerCubeShadow
#define DepthArrayImage sampler2DArrayShadow
#define LOVE_HIGHP_OR_MEDIUMP highp

// A macro keeps a finding on the author's line. Functions serve where no one name of GLSL will.
#if defined(LOVE_GLSL3)
#define Texel texture
#elif __VERSION__ < 300 && defined(LOVE_ONLY_2D)
#define Texel texture2D
#elif __VERSION__ < 300
vec4 Texel(Image image, highp vec2 at) { return texture2D(image, at); }
vec4 Texel(CubeImage image, highp vec3 at) { return textureCube(image, at); }
#else
vec4 Texel(Image image, highp vec2 at) { return texture(image, at); }
vec4 Texel(CubeImage image, highp vec3 at) { return texture(image, at); }
vec4 Texel(ArrayImage image, highp vec3 at) { return texture(image, at); }
vec4 Texel(VolumeImage image, highp vec3 at) { return texture(image, at); }
#define texture2D Texel
#define texture texture_
#endif
#define textureTexel Texel

// Gamma-correct rendering is off unless a game asks for it.
#define gammaCorrectColor(color) (color)
#define unGammaCorrectColor(color) (color)
#define gammaToLinear(color) pow(color, color * 0.0 + 2.2)
#define linearToGamma(color) pow(color, color * 0.0 + 0.4545)
#define gammaCorrectColorFast gammaCorrectColor
#define gammaCorrectColorPrecise gammaCorrectColor
#define unGammaCorrectColorFast unGammaCorrectColor
#define unGammaCorrectColorPrecise unGammaCorrectColor
#define gammaToLinearFast gammaToLinear
#define gammaToLinearPrecise gammaToLinear
#define linearToGammaFast linearToGamma
#define linearToGammaPrecise linearToGamma

uniform highp mat4 TransformMatrix;
uniform highp mat4 ProjectionMatrix;
uniform highp mat4 TransformProjectionMatrix;
uniform highp mat3 NormalMatrix;
uniform highp vec4 love_ScreenSize;
#define ViewSpaceFromLocal TransformMatrix
#define ClipSpaceFromView ProjectionMatrix
#define ClipSpaceFromLocal TransformProjectionMatrix
#define ViewNormalFromLocal NormalMatrix

#ifdef VERTEX
#if __VERSION__ >= 300
#define attribute in
#define varying out
#define love_VertexID gl_VertexID
#define love_InstanceID gl_InstanceID
#endif
attribute vec4 VertexPosition;
attribute vec4 VertexTexCoord;
attribute vec4 VertexColor;
attribute vec4 ConstantColor;
#else
#if __VERSION__ >= 300
#define varying in
#endif
#if __VERSION__ >= 300 && defined(LOVE_MULTI_CANVAS)
out vec4 love_Canvases[4];
#define love_PixelColor love_Canvases[0]
#elif __VERSION__ >= 300
out vec4 love_PixelColor;
#else
#define love_Canvases gl_FragData
#define love_PixelColor gl_FragColor
#endif
#define love_PixelCoord gl_FragCoord.xy
#ifdef LOVE_HAS_MAIN_TEX
uniform Image MainTex;
#endif
uniform Image love_Video;
#define VideoTexel(at) Texel(love_Video, at)
#endif

varying highp vec4 VaryingTexCoord;
varying mediump vec4 VaryingColor;
