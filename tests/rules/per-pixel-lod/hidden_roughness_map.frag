#version 300 es
precision mediump float;

uniform mediump samplerCube u_sky;
uniform mediump sampler2D u_roughness;

in vec3 v_reflection;
out vec4 o_color;

vec4 sky(float roughness) {
    return textureLod(u_sky, v_reflection, roughness * 6.0); //~ per-pixel-lod
}

void main() {
    o_color = sky(texture(u_roughness, v_reflection.xy).r);
}

//@ gpu PowerVR-GE8320
