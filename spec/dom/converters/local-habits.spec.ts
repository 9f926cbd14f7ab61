// What people type in each country, as against what Intl writes there. The rows are model-labelled.
import { describe, expect, it } from 'vitest';
import { converters } from '../../../lib/dom/converters/built-in.js';
import { at } from './context.js';

/** `field` is a converter with its argument, as in `data-bind`, or just a currency code. */
function outcome(locale, field, text) {
  const [name, argument] = /^[A-Z]{3}/.test(field) ? ['currency', field] : field.split(':');
  try {
    return converters[name].parse(text, at(locale, argument));
  } catch (error) {
    return error.reason ?? error;
  }
}

const JUNE_15 = new Date(2025, 5, 15);

/** By locale: the field, the text, and its value or the reason for refusing it. */
const habits = {
  'en-US': [
    ['USD', '$1.500', 'unclearThousands'],
    ['USD 2', '1.000', 'unclearThousands'],
    ['number:0', '1.000', 'unclearThousands'],
    ['USD', '$3.459', 3.459],
    ['USD', '$0.500', 0.5],
    ['USD', '$1,234.500', 1234.5],
    ['USD 0-4', '1.500', 1.5],
    ['KWD', '1.500', 1.5],
    ['number', '1.500', 1.5],
    ['USD', '-.99', -0.99],
    ['USD', '-$.99', -0.99],
    ['USD', '1.234,-', 'unclearSeparators'],
    ['USD', '99¢', 'unexpectedText'],
    ['percent', '3,125', 'unclearThousands'],
    ['percent', '3.500', 0.035],
    ['number', "5'11", 'unclearSeparators'],
    ['number', '1 1/2', 'unexpectedText'],
    ['number', '12 50', 'wrongGrouping'],
    ['date', '06152025', JUNE_15],
    ['date', '6/15/2025 12:00 AM', 'unexpectedTime'],
    ['date', 'June 15 2025 3pm', 'unexpectedTime'],
    ['date', '061525', 'shortYear'],
    ['date', '12345678', 'notADate'],
  ],
  'en-GB': [
    ['GBP', '£12·50', 12.5],
    ['GBP', '50p', 'unexpectedText'],
    ['date', 'Sunday the 15th of June 2025', JUNE_15],
  ],
  'en-CA': [
    ['date', '15/6/2025', JUNE_15],
    ['date', '6/15/2025', JUNE_15],
    ['date', '6/6/2025', new Date(2025, 5, 6)],
    ['date', '5/6 2025', 'unclearOrder'],
  ],
  'en-IN': [
    ['INR', '500/-', 500],
    ['INR', 'Rs.500', 500],
    ['INR', 'Rs. 1,00,000.50/-', 100000.5],
    ['INR', '100,00,000', 'wrongGrouping'],
    ['INR', '5 lakh', 'unexpectedText'],
  ],
  'en-KE': [['KES', 'Ksh 1,500/=', 1500]],
  'en-ZA': [
    ['ZAR', 'R1,234.50', 1234.5],
    ['ZAR', 'R12.50', 12.5],
    ['ZAR', 'R1,234', 'unclearThousands'],
  ],
  'de-DE': [
    ['percent', '3.125', 'unclearThousands'],
    ['percent', '3,125', 0.03125],
    ['percent', '3.125,5', 31.255],
    ['EUR', '1.234,56-', 'trailingMinus'],
    ['EUR', '1,500 €', 'unclearThousands'],
    ['EUR', '1.500,-- Euro', 1500],
    ['EUR', '12.50', 'unclearSeparators'],
    ['date', '15062025', JUNE_15],
    ['date', 'Sonntag, den 15. Juni 2025', JUNE_15],
    ['date', '15-Oct-2025', new Date(2025, 9, 15)],
    ['date', '15.6.2025 14.30', 'unexpectedTime'],
    ['date', '15.6.2025, 14 Uhr', 'unexpectedTime'],
  ],
  'de-AT': [['date', '15. Jänner 2025', new Date(2025, 0, 15)]],
  'de-CH': [
    ['number', '12,50', 12.5],
    ['number', '12,500', 'unclearSeparators'],
    ['CHF', "Fr. 1'234,50", 1234.5],
    ['CHF', 'Fr. 20.–', 20],
    ['CHF', 'Fr. -.50', 'missingZero'],
  ],
  'fr-FR': [
    ['number', '12.50', 12.5],
    ['number', '0.125', 0.125],
    ['number', '1 234.5', 1234.5],
    ['number', '1.234.567', 1234567],
    ['number', '1.234.56', 'unclearSeparators'],
    ['EUR', '12€50', 12.5],
    ['EUR', '12 euros 50', 12.5],
    ['EUR', '12€5', 'notANumber'],
    ['date', 'le 15 juin 2025', JUNE_15],
    ['date', '15/06/2025 14h30', 'unexpectedTime'],
  ],
  'fr-CA': [['CAD', '12.50 $', 12.5]],
  'fr-CH': [['CHF', "1'234,50", 1234.5]],
  'it-IT': [
    ['EUR', '€ 1.234,50', 1234.5],
    ['date', '1° giugno 2025', new Date(2025, 5, 1)],
  ],
  'es-ES': [
    ['EUR', "12'50 €", 12.5],
    ['EUR', "1.234'5", 1234.5],
    ['date', '15 de junio del 2025', JUNE_15],
  ],
  'es-MX': [
    ['MXN', '$1,500.00', 1500],
    ['MXN', '$1.500', 'unclearThousands'],
  ],
  'es-CL': [
    ['CLP', '$1.500.-', 1500],
    ['CLP', '$1,234', 'unclearThousands'],
  ],
  'pt-BR': [
    ['BRL', 'R$1.234,5', 1234.5],
    ['date', '1º de junho de 2025', new Date(2025, 5, 1)],
  ],
  'pt-PT': [['EUR', '12.5€', 12.5]],
  'nl-NL': [
    ['EUR', '€ 12,=', 12],
    ['date', '15e juni 2025', JUNE_15],
  ],
  'sv-SE': [
    ['SEK', '100:-', 100],
    ['SEK', '12:50 kr', 12.5],
    ['number', '12:50', 'unclearSeparators'],
    ['SEK', '100 kronor', 'unexpectedText'],
    ['date', '15/6 2025', JUNE_15],
    ['date', '5/6-2025', new Date(2025, 5, 5)],
    ['date', '5/6/2025', 'unclearOrder'],
    ['date', '20250615', JUNE_15],
    ['date', '20250631', 'noSuchDate'],
    ['date', 'den 15:e juni 2025', JUNE_15],
  ],
  'nb-NO': [['NOK', 'kr 1.500,-', 1500]],
  'da-DK': [['date', '15/6-2025', JUNE_15]],
  'fi-FI': [
    ['EUR', '12.5 €', 12.5],
    ['date', '15. kesäkuuta 2025', JUNE_15],
    ['date', '15 Mar 2025', 'unclearMonth'],
  ],
  'pl-PL': [
    ['PLN', '12.50 zl', 12.5],
    ['date', '15.06.2025 r.', JUNE_15],
    ['date', '15 VI 2025', JUNE_15],
  ],
  'cs-CZ': [['CZK', '1 500,– Kč', 1500]],
  'hu-HU': [
    ['HUF', '1.500,- Ft', 1500],
    ['date', '2025. VI. 15.', JUNE_15],
  ],
  'ro-RO': [['RON', '1.500 lei', 1500]],
  'ru-RU': [
    ['RUB', '1 500.50 руб.', 1500.5],
    ['RUB', '500р', 500],
    ['RUB', '5 тыс. руб.', 'unexpectedText'],
    ['date', '15-го июня 2025 года', JUNE_15],
  ],
  'uk-UA': [
    ['UAH', '12.50 грн.', 12.5],
    ['date', '15 червня 2025 року', JUNE_15],
  ],
  'el-GR': [['date', '15 ιουνιου 2025', JUNE_15]],
  'tr-TR': [
    ['TRY', '1.500,50 TL', 1500.5],
    ['percent', '%18', 0.18],
  ],
  'he-IL': [
    ['ILS', '50 ש"ח', 50],
    ['number', '5-', 'trailingDash'],
  ],
  'ar-EG': [
    ['number', '١٢،٥', 12.5],
    ['number', '١،٥٠٠', 'unclearSeparators'],
    ['EGP', '٥٠ جنيه', 50],
    ['date', '١٥ ابريل ٢٠٢٥', new Date(2025, 3, 15)],
    ['date', '15 إبريل 2025', new Date(2025, 3, 15)],
    ['date', '15 اغسطس 2025', new Date(2025, 7, 15)],
    ['date', '15 اكتوبر 2025 م', new Date(2025, 9, 15)],
    ['date', '19/12/1446', 'unclearCalendar'],
  ],
  'ar-JO': [['date', '15 اب 2025', new Date(2025, 7, 15)]],
  'ar-TN': [
    ['TND', '1.500', 'unclearThousands'],
    ['TND', '1,500', 1.5],
  ],
  'fa-IR': [
    ['number', '۱۲/۵', 'unexpectedText'],
    ['date', '۱۴۰۴۰۳۲۵', JUNE_15],
    ['date', '25 دي 1403', new Date(2025, 0, 14)],
  ],
  'hi-IN': [
    ['INR', 'रु. ५००', 500],
    ['date', '15 June 2025', JUNE_15],
  ],
  'th-TH': [
    ['THB', '1,500.-', 1500],
    ['THB', '50 บาท', 50],
    ['date', '15 มิถุนายน พ.ศ. 2568', JUNE_15],
  ],
  'vi-VN': [
    ['VND', '50.000đ', 50000],
    ['VND', '50,000', 'unclearThousands'],
    ['date', 'ngày 15 tháng 6 năm 2025', JUNE_15],
  ],
  'id-ID': [
    ['IDR', 'Rp10.000,-', 10000],
    ['IDR', 'Rp. 10.000', 10000],
  ],
  'ja-JP': [
    ['JPY', '1.000円', 'unclearThousands'],
    ['JPY', '1.234円', 'unclearThousands'],
    ['JPY', '１、０００円', 1000],
    ['number', '１２。５', 12.5],
    ['number', '１。５００', 'unclearSeparators'],
    ['JPY', '1万円', 'unexpectedText'],
    ['date', '令和7年6月15日', 'shortYear'],
  ],
  'ko-KR': [
    ['KRW', '10,000원', 10000],
    ['date', '2025년 6월 15일', JUNE_15],
  ],
  'zh-CN': [
    ['CNY', '12。5元', 12.5],
    ['date', '2025年6月15号', JUNE_15],
  ],
};

describe.each(Object.entries(habits))('under %s', (locale, rows) => {
  it.each(rows)('%s takes %j for %s', (field, text, expected) => {
    expect(outcome(locale, field, text)).toEqual(expected);
  });
});
