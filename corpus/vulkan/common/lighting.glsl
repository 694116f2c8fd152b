// Lighting terms shared by the forward materials. Every step stays inside the FP16 range.
#ifndef COMMON_LIGHTING_GLSL
#define COMMON_LIGHTING_GLSL

struct Surface {
    mediump vec3 diffuse;
    mediump vec3 specular;
    mediump vec3 normal;
    mediump float roughness;
};

mediump float saturate(mediump float x) {
    return clamp(x, 0.0, 1.0);
}

Surface makeSurface(mediump vec3 albedo, mediump vec3 normal, mediump float roughness, mediump float metallic) {
    Surface surface;
    surface.diffuse = albedo * (1.0 - metallic);
    surface.specular = mix(vec3(0.04), albedo, metallic);
    surface.normal = normal;
    surface.roughness = clamp(roughness, 0.2, 1.0);
    return surface;
}

// The GGX distribution times pi. The cross product keeps the sine accurate near the peak.
mediump float distribution(mediump vec3 normal, mediump vec3 halfway, mediump float alpha) {
    mediump vec3 sine = cross(normal, halfway);
    mediump float cosine = dot(normal, halfway) * alpha;
    mediump float root = min(alpha / max(dot(sine, sine) + cosine * cosine, 0.0015), 25.0);
    return root * root;
}

// The light reflected towards the eye, for a light of unit brightness.
mediump vec3 reflectance(Surface surface, mediump vec3 view, mediump vec3 light) {
    mediump vec3 sum = view + light;
    mediump vec3 halfway = sum * inversesqrt(max(dot(sum, sum), 0.001));
    mediump float cosine = saturate(dot(light, halfway));
    mediump float visibility = 0.25 / max(cosine * cosine, 0.125);
    mediump float lobe = distribution(surface.normal, halfway, surface.roughness * surface.roughness);
    mediump float highlight = min(lobe * visibility, 128.0);
    return (surface.diffuse + surface.specular * highlight) * saturate(dot(surface.normal, light));
}

mediump vec3 hemisphere(mediump vec3 normal, mediump vec3 ground, mediump vec3 sky) {
    return mix(ground, sky, normal.y * 0.5 + 0.5);
}

#endif
