// Our own declarations for the chunks that effects use most, by the last part of their names.
// chunk cc-global
uniform highp vec4 cc_time, cc_screenSize, cc_nativeSize, cc_screenScale, cc_cameraPos, cc_exposure, cc_nearFar;
uniform highp mat4 cc_matView, cc_matViewInv, cc_matProj, cc_matProjInv, cc_matViewProj, cc_matViewProjInv;
uniform mediump vec4 cc_mainLitDir, cc_mainLitColor, cc_ambientSky, cc_ambientGround, cc_fogColor, cc_viewPort;
// chunk cc-local local-batch cc-local-batch
uniform highp mat4 cc_matWorld, cc_matWorldIT;
#define CCGetWorldMatrix(world) world = cc_matWorld
#define CCGetWorldMatrixFull(world, normals) world = cc_matWorld; normals = cc_matWorldIT
// chunk decode-base input input-standard decode decode-standard
in highp vec3 a_position;
in highp vec3 a_normal;
in highp vec2 a_texCoord;
in highp vec4 a_tangent;
struct StandardVertInput { highp vec4 position; highp vec3 normal; highp vec4 tangent; };
void CCVertInput(out highp vec4 position) { position = vec4(a_position, 1.0); }
void CCVertInput(out StandardVertInput vertex) { vertex = StandardVertInput(vec4(a_position, 1.0), a_normal, a_tangent); }
#define CCDecode CCVertInput
// chunk alpha-test
#define ALPHA_TEST(value)
// chunk texture embedded-alpha
#define CCSampleWithAlphaSeparated(image, uv) texture(image, uv)
#define CCTexture(image, uv, colour) colour *= texture(image, uv)
#define CCTextureRGB(image, uv, colour) colour.rgb *= texture(image, uv).rgb
// chunk sprite-texture cc-sprite-texture
uniform sampler2D cc_spriteTexture;
// chunk output output-standard gamma
#define CCFragOutput(colour) (colour)
#define SRGBToLinear(colour) ((colour) * (colour))
#define LinearToSRGB(colour) sqrt(colour)
// chunk common common-define
#define PI 3.14159265
#define PI2 6.28318531
#define HALF_PI 1.57079633
#define EPSILON 1e-6
#define saturate(value) clamp(value, 0.0, 1.0)
