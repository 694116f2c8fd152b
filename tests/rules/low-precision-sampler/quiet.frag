#version 300 es
precision highp float;

uniform sampler2D u_albedo;
uniform sampler2D u_depthTint; // shadelint: texture(format = rgba8)
uniform mediump sampler2DShadow u_shadow; // shadelint: texture(format = depth24)
uniform highp sampler2D u_depth; // shadelint: texture(format = depth24)
in vec3 v_at;
out vec4 o_color;

void main() {
    o_color = texture(u_albedo, v_at.xy) * texture(u_depthTint, v_at.xy) * texture(u_shadow, v_at);
    o_color.a = texture(u_depth, v_at.xy).r;
}
