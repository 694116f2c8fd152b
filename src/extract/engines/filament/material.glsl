// Our own declarations for what Filament gives a material.
#define float2 vec2
#define float3 vec3
#define float4 vec4
#define int2 ivec2
#define int3 ivec3
#define int4 ivec4
#define uint2 uvec2
#define uint3 uvec3
#define uint4 uvec4
#define bool2 bvec2
#define bool3 bvec3
#define bool4 bvec4
#define float3x3 mat3
#define float4x4 mat4
#define PI 3.14159265
#define HALF_PI 1.57079633
#define saturate(x) clamp(x, 0.0, 1.0)
#define mulMat4x4Float3(m, v) ((m) * vec4(v, 1.0))
#define mulMat3x3Float3(m, v) (mat3(m) * (v))
#define prepareMaterial(inputs)
#define uvToRenderTargetUV(uv) (uv)
#define inverseTonemap(colour) (colour)
#define inverseTonemapSRGB(colour) (colour)
uniform highp mat4 filament_view, filament_viewInverse, filament_projection, filament_projectionInverse;
uniform highp mat4 filament_clipFromWorld, filament_worldFromClip, filament_model, filament_userWorld;
uniform highp mat3 filament_normals;
uniform highp vec4 filament_resolution, filament_userTime;
uniform highp vec3 filament_camera, filament_worldOffset;
uniform highp float filament_time, filament_exposure, filament_ev100;
#define getViewFromWorldMatrix() filament_view
#define getWorldFromViewMatrix() filament_viewInverse
#define getClipFromViewMatrix() filament_projection
#define getViewFromClipMatrix() filament_projectionInverse
#define getClipFromWorldMatrix() filament_clipFromWorld
#define getWorldFromClipMatrix() filament_worldFromClip
#define getUserWorldFromWorldMatrix() filament_userWorld
#define getWorldFromModelMatrix() filament_model
#define getWorldFromModelNormalMatrix() filament_normals
#define getResolution() filament_resolution
#define getWorldCameraPosition() filament_camera
#define getWorldOffset() filament_worldOffset
#define getTime() filament_time
#define getUserTime() filament_userTime
#define getUserTimeMod(period) mod(filament_userTime.x, period)
#define getExposure() filament_exposure
#define getEV100() filament_ev100
#ifdef FILAMENT_VERTEX
in highp vec4 mesh_position, mesh_color, mesh_custom0, mesh_custom1, mesh_custom2, mesh_custom3;
in highp vec3 mesh_normal;
in highp vec2 mesh_uv0, mesh_uv1;
#define getPosition() mesh_position
#define getCustom0() mesh_custom0
#define getCustom1() mesh_custom1
#define getCustom2() mesh_custom2
#define getCustom3() mesh_custom3
#define getVertexIndex() gl_VertexID
#define getInstanceIndex() gl_InstanceID
#else
in highp vec4 vertex_uv01;
in highp vec3 vertex_worldPosition;
in mediump vec3 vertex_worldNormal;
in mediump vec4 vertex_color;
layout(location = 0) out mediump vec4 filament_colour;
#define getUV0() vertex_uv01.xy
#define getUV1() vertex_uv01.zw
#define getColor() vertex_color
#define getWorldPosition() vertex_worldPosition
#define getUserWorldPosition() vertex_worldPosition
#define getWorldNormalVector() normalize(vertex_worldNormal)
#define getWorldGeometricNormalVector() normalize(vertex_worldNormal)
#define getWorldViewVector() normalize(filament_camera - vertex_worldPosition)
#define getWorldReflectedVector() reflect(-getWorldViewVector(), getWorldNormalVector())
#define getWorldTangentFrame() filament_normals
#define getNdotV() max(dot(getWorldNormalVector(), getWorldViewVector()), 1e-4)
#define getNormalizedViewportCoord() vec3(gl_FragCoord.xy * filament_resolution.zw, gl_FragCoord.z)
#endif
