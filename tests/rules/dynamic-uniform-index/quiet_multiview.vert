#version 300 es
#extension GL_OVR_multiview : require
layout(num_views = 2) in;

uniform mat4 u_toClip[2];
in vec4 a_position;

void main() {
    gl_Position = u_toClip[gl_ViewID_OVR] * a_position;
}
