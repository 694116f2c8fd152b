#version 300 es
// A rounded interface panel with a gradient, a border and a tiled pattern.
precision highp float;

uniform mediump sampler2D u_pattern;
uniform vec2 u_halfSize; // pixels
uniform float u_radius;
uniform float u_borderWidth;
uniform vec4 u_borderColor;
uniform vec4 u_highlight;
uniform float u_opacity;

in vec2 v_local; // pixels from the centre
in vec2 v_uv;
in vec4 v_gradient;

layout(location = 0) out vec4 o_color;

float roundedBox(vec2 point) {
    vec2 corner = abs(point) - (u_halfSize - u_radius);
    return length(max(corner, 0.0)) + min(max(corner.x, corner.y), 0.0) - u_radius;
}

void main() {
    float edge = roundedBox(v_local);
    float coverage = clamp(0.5 - edge, 0.0, 1.0);
    float border = clamp(edge + u_borderWidth + 0.5, 0.0, 1.0);

    vec4 fill = v_gradient * texture(u_pattern, v_uv) + u_highlight;
    vec4 color = mix(fill, u_borderColor, border);
    float alpha = color.a * coverage * u_opacity;
    o_color = vec4(color.rgb * alpha, alpha);
}
