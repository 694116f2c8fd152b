#version 300 es
// Alpha-tested leaves, lit from both sides.
precision mediump float;

uniform mediump sampler2D u_leaves;
uniform vec3 u_sunDirection;
uniform vec3 u_sunColor;
uniform vec3 u_ambient;
uniform vec3 u_translucency;
uniform float u_cutoff;

in highp vec2 v_uv;
in mediump vec4 v_color;
in mediump vec3 v_normal;

layout(location = 0) out vec4 o_color;

void main() {
    vec4 leaf = texture(u_leaves, v_uv);

    float facing = dot(normalize(v_normal), u_sunDirection);
    facing = gl_FrontFacing ? facing : -facing;
    vec3 light = u_ambient + u_sunColor * max(facing, 0.0) + u_translucency * max(-facing, 0.0);
    vec3 color = leaf.rgb * v_color.rgb * light;

    if (leaf.a < u_cutoff) {
        discard;
    }
    o_color = vec4(color, 1.0);
}
