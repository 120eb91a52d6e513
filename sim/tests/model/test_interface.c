/* Initialisation, nibbles, status reads and the wires. */
#include "host.h"

static void resync_works_from_every_start_state(void **unused)
{
    (void)unused;
    for (size_t chip = 0; lcd_model_chip_at(chip) != NULL; chip++) {
        for (unsigned run = 0; run < 2 * LCD_MODEL_START_STATES; run++) {
            host_t host;
            lcd_model_config_t config =
                host_config(lcd_model_chip_at(chip)->name, "16x2", run % 2 == 0 ? 4 : 8);
            config.fosc_hz = 125000;
            host_power_on(&host, config);
            lcd_state_t start = lcd_model_start_state(run / 2, (uint32_t)chip);
            assert_true(lcd_model_set_state(&host.model, 0, &start));

            host_resync(&host);
            host_command(&host, 0x01);
            host_command(&host, 0x06);
            host_command(&host, 0x0C);
            host_print(&host, "OK");
            expect_row(&host, 0, "OK");
            expect_row(&host, 1, "");
            assert_int_equal(host_status(&host), 0x02);
            expect_clean(&host);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(resync_works_from_every_start_state),
    };
    return cmocka_run_group_tests_name("model interface", tests, NULL, NULL);
}
