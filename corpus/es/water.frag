#version 300 es
// Two scrolling ripple layers, a sky reflection and foam on shores and crests.
precision mediump float;

uniform mediump sampler2D u_ripples; // rg: slope, b: foam pattern
uniform highp samplerCube u_sky;
uniform highp vec3 u_eye;
uniform vec3 u_shallowColor;
uniform vec3 u_deepColor;
uniform float u_rippleStrength;

in highp vec3 v_world;
in highp vec4 v_rippleUv;
in mediump vec4 v_surface; // xy: slope, z: depth, w: height

layout(location = 0) out vec4 o_color;

float fresnel(float cosine) {
    float grazing = 1.0 - clamp(cosine, 0.0, 1.0);
    float squared = grazing * grazing;
    return 0.02 + 0.98 * squared * squared * grazing;
}

void main() {
    vec3 broad = texture(u_ripples, v_rippleUv.xy).rgb;
    vec3 fine = texture(u_ripples, v_rippleUv.zw).rgb;
    vec2 slope = v_surface.xy + (broad.rg + fine.rg - 1.0) * u_rippleStrength;
    vec3 normal = normalize(vec3(-slope.x, 1.0, -slope.y));
    vec3 view = normalize(u_eye - v_world);

    vec3 sky = texture(u_sky, reflect(-view, normal)).rgb;
    vec3 body = mix(u_shallowColor, u_deepColor, v_surface.z);
    vec3 color = mix(body, sky, fresnel(dot(normal, view)));

    float churn = max(1.0 - v_surface.z * 6.0, v_surface.w * 2.0);
    float foam = clamp(churn * (broad.b + fine.b), 0.0, 1.0);
    o_color = vec4(mix(color, vec3(1.0), foam), clamp(v_surface.z * 12.0, 0.0, 1.0));
}
