#include "gb/completion/fractions/record.h"

#include "gb/systems/specialise.h"

void fractions_init(Fractions *fractions, const Field *field, bool divisors_wanted)
{
    const bool integers = divisors_wanted && !field->characteristic && !field->extension;
    *fractions = (Fractions){.field = integers ? field_of_integers() : field_copy(field),
                             .recording = integers || field_parameter_count(field) > 0};
    fractions->domain = fractions->field.extension;
}

void fractions_clear(Fractions *fractions)
{
    field_clear(&fractions->field);
    divisors_clear(&fractions->known);
    divisors_clear(&fractions->all);
}

/* The denominators are units by now, so the numerators decide. */
static void record_content(Fractions *fractions, const Poly *relation)
{
    const FieldExtension *domain = fractions->domain;
    fmpz_mpoly_struct *content = domain_vector(3, domain), *numerator = content + 1;
    for (slong t = 0; t < poly_length(relation) && !fmpz_mpoly_is_one(content, domain->context);
         t++) {
        fraction_get(numerator, numerator + 1, poly_coefficient(relation, t), domain);
        domain_gcd(content, numerator, domain);
    }
    if (content->length > 0)
        divisors_add_plain(&fractions->all, content, domain);
    domain_vector_free(content, 3, domain);
}

void fractions_record_input(Fractions *fractions, const Presentation *presentation, Budget *budget)
{
    if (!fractions->recording)
        return;
    presentation_add_poles(&fractions->all, presentation);
    Poly relation = {0};
    const slong count = presentation_relation_count(presentation);
    for (slong i = 0; i < count && !budget_exhausted(budget); i++) {
        presentation_relation(&relation, presentation, i);
        record_content(fractions, &relation);
    }
    poly_clear(&relation);
}
