#version 450
// Rigid meshes with a tangent frame. The model matrix has uniform scale.

layout(set = 0, binding = 0) uniform Camera {
    mat4 viewProjection;
} camera;

layout(push_constant) uniform Draw {
    mat4 model;
} draw;

layout(location = 0) in vec3 inPosition;
layout(location = 1) in mediump vec3 inNormal;
layout(location = 2) in mediump vec4 inTangent;
layout(location = 3) in vec2 inUv;

layout(location = 0) out vec3 outWorld;
layout(location = 1) out vec2 outUv;
layout(location = 2) out mediump vec3 outNormal;
layout(location = 3) out mediump vec4 outTangent;

void main() {
    vec4 world = draw.model * vec4(inPosition, 1.0);
    gl_Position = camera.viewProjection * world;

    outWorld = world.xyz;
    outUv = inUv;
    outNormal = normalize(mat3(draw.model) * inNormal);
    outTangent = vec4(normalize(mat3(draw.model) * inTangent.xyz), inTangent.w);
}
