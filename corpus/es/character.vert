#version 300 es
// Linear-blend skinning with four influences. A bone is three rows of an affine matrix.
precision highp float;

#define MAX_BONES 64

layout(std140) uniform Skeleton {
    vec4 u_boneRows[MAX_BONES * 3];
};

uniform mat4 u_viewProjection;
uniform vec3 u_eye;

layout(location = 0) in vec3 a_position;
layout(location = 1) in mediump vec3 a_normal;
layout(location = 2) in vec2 a_uv;
layout(location = 3) in uvec4 a_joints;
layout(location = 4) in vec4 a_weights;

out highp vec2 v_uv;
out mediump vec3 v_normal;
out mediump vec3 v_view;

vec4 blendRow(uint row) {
    vec4 sum = vec4(0.0);
    for (int i = 0; i < 4; ++i) {
        sum += u_boneRows[a_joints[i] * 3u + row] * a_weights[i];
    }
    return sum;
}

void main() {
    mat3x4 skin = mat3x4(blendRow(0u), blendRow(1u), blendRow(2u));
    vec3 world = vec4(a_position, 1.0) * skin;
    gl_Position = u_viewProjection * vec4(world, 1.0);

    v_uv = a_uv;
    v_normal = normalize(a_normal * mat3(skin));
    v_view = normalize(u_eye - world);
}
